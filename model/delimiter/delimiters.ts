import { span } from '../arithmetic.js';
import { UsageError } from '../errors.js';

export const MAX_DELIMITER = 32;

/** The lengths of the runs of ones that delimit codewords. */
export class Delimiters {
  readonly lengths: readonly number[];

  /** An open-ended set also holds every length above the last one listed. */
  constructor(
    lengths: readonly number[],
    readonly openEnded = false,
  ) {
    if (lengths.some((length) => length < 1 || length > MAX_DELIMITER)) {
      throw new UsageError(`a delimiter is a run of 1 to ${MAX_DELIMITER} ones; choose another`);
    }
    if (lengths.some((length, index) => index > 0 && length <= lengths[index - 1])) {
      throw new UsageError('list the delimiters in rising order, each once, as in D2,3,5');
    }
    // 2,3-inf is 2-inf: one set gets one name.
    let count = lengths.length;
    while (openEnded && count > 1 && lengths[count - 2] === lengths[count - 1] - 1) count--;
    this.lengths = lengths.slice(0, count);
  }

  get shortest(): number {
    return this.lengths[0];
  }

  /** The last length listed. */
  get longest(): number {
    return this.lengths[this.lengths.length - 1];
  }

  has(run: number): boolean {
    return this.lengths.includes(run) || (this.openEnded && run > this.longest);
  }

  /** The run lengths from `first` to `last` that delimit nothing. */
  others(first: number, last: number): number[] {
    return span(first, last).filter((run) => !this.has(run));
  }

  toString(): string {
    return this.lengths.join(',') + (this.openEnded ? '-inf' : '');
  }
}
