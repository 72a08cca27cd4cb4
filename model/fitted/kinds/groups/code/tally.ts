// Counts the symbols that groups take, without coding them, and fits the header tables to that.
import { span, sum } from '../../../../arithmetic.js';
import { codewordBits, LEAD, symbolsOf } from '../../../frame/code.js';
import { MAX_HEADER_BITS } from '../../../frame/profile.js';
import { GroupCutter } from './cutter.js';
import { GROUP, type LevelSource } from './group.js';
import {
  ESCAPE,
  escapedBits,
  type GroupCode,
  groupHeaderLengths,
  type GroupHeaders,
  TABLE_SYMBOLS,
  tablesOf,
} from './headers.js';

const WORDS = 2 ** MAX_HEADER_BITS;

/** The best lengths that leave exactly one longest word, for the end. Package-merge cannot ask for that. */
function lengthsFor(counts: number[]): number[] {
  // For the first so many symbols: the least bits, and the last one's length, by the words that they use.
  let least = new Float64Array(WORDS).fill(Infinity, 1);
  const choices = counts.map((count) => {
    const [next, lengths] = [new Float64Array(WORDS).fill(Infinity), new Uint8Array(WORDS)];
    for (let length = 1; length <= MAX_HEADER_BITS; length++) {
      for (let used = WORDS >> length; used < WORDS; used++) {
        // One more of each, so that little data does not starve the symbols that it lacks.
        const bits = least[used - (WORDS >> length)] + length * (count + 1);
        if (bits >= next[used]) continue;
        next[used] = bits;
        lengths[used] = length;
      }
    }
    least = next;
    return lengths;
  });
  let used = WORDS - 1;
  const backwards = choices.toReversed().map((lengths) => {
    const length = lengths[used];
    used -= WORDS >> length;
    return length;
  });
  return backwards.reverse();
}

function headersFor(counts: number[]): GroupHeaders {
  return {
    headerBits: lengthsFor(counts.slice(0, TABLE_SYMBOLS)),
    quietHeaderBits: lengthsFor(counts.slice(TABLE_SYMBOLS)),
  };
}

export class GroupTally extends GroupCutter {
  /** Of each symbol, through both tables. */
  readonly counts = new Float64Array(2 * TABLE_SYMBOLS);
  private payloadBits = 0;

  constructor(private readonly missBits: number) {
    super(missBits);
  }

  get groups(): number {
    return sum([...this.counts]);
  }

  get escapes(): number {
    return this.counts[ESCAPE] + this.counts[TABLE_SYMBOLS + ESCAPE];
  }

  /** Counts the four misses from `at`, and gives their size. */
  add(misses: Int32Array, at: number, level: number): number {
    const size = this.cut(misses, at, level);
    this.counts[this.symbol]++;
    this.payloadBits += this.rankBits + GROUP * this.shift;
    return size;
  }

  /** Counts each frame's misses from `firstScored` on. Those before let the levels settle. */
  addAll(
    frames: readonly { samples: Int32Array; firstScored: number }[],
    levels: LevelSource,
  ): this {
    for (const { samples: misses, firstScored } of frames) {
      levels.reset();
      let at = 0;
      for (; at < firstScored; at += GROUP) levels.follow(this.cut(misses, at, levels.level));
      for (; at < misses.length; at += GROUP) levels.follow(this.add(misses, at, levels.level));
    }
    return this;
  }

  /** Of all codewords, without a frame's lead and end. */
  bitsUnder(headers: GroupHeaders): number {
    return this.bitsWith(groupHeaderLengths(headers));
  }

  bitsWith(lengths: number[]): number {
    const { counts, escapes } = this;
    const headerBits = sum(lengths.map((bits, symbol) => bits * counts[symbol]));
    return headerBits + escapes * escapedBits(this.missBits) + this.payloadBits;
  }

  bestHeaders(): GroupHeaders {
    return headersFor([...this.counts]);
  }

  leastBits(): number {
    return this.bitsUnder(this.bestHeaders());
  }
}

/** The best headers under which the groups of `noise` take at most so many bits, or the nearest. */
export function guardedHeaders(
  tally: GroupTally,
  noise: GroupTally,
  mostNoiseBits: number,
): GroupHeaders {
  const scale = Math.max(1, tally.groups) / noise.groups;
  const weights = [0, ...span(-24, 8).map((power) => scale * 2 ** (power / 2))];
  const mixed = weights.map((weight) =>
    headersFor(Array.from(tally.counts, (count, at) => count + weight * noise.counts[at])),
  );
  return (
    mixed.find((headers) => noise.bitsUnder(headers) <= mostNoiseBits) ?? mixed[mixed.length - 1]
  );
}

/** The length of a frame that holds the tallied groups. */
export function frameBytes(code: GroupCode, tally: GroupTally): number {
  const lengths = tablesOf(code).flatMap((table) =>
    table.slice(0, TABLE_SYMBOLS).map(({ header }) => header.bits),
  );
  const endBits = codewordBits(symbolsOf(code, 'end')[0]);
  return Math.ceil((LEAD.bits + tally.bitsWith(lengths) + endBits) / 8);
}
