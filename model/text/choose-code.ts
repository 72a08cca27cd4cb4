import { span } from '../arithmetic.js';
import { ReverseCode } from '../delimiter/code.js';
import { Delimiters } from '../delimiter/delimiters.js';

const LONGEST_DELIMITER = 5;
let candidates: ReverseCode[] | undefined;

/** Every set of delimiters up to that length, closed and open-ended. */
function allCodes(): ReverseCode[] {
  const sets = span(1, 2 ** LONGEST_DELIMITER - 1).flatMap((members) => {
    const lengths = span(1, LONGEST_DELIMITER).filter((length) => (members >>> (length - 1)) & 1);
    return [new Delimiters(lengths, true), new Delimiters(lengths)];
  });
  const distinct = new Map(sets.map((set) => [String(set), set]));
  return [...distinct.values()].map((set) => new ReverseCode(set));
}

/** Gives the bits that a code spends on numbers with these counts; Infinity if it has too few. */
export function bitCounter(counts: ArrayLike<number>): (code: ReverseCode) => number {
  const fromHereOn = new Float64Array(counts.length + 1);
  for (let number = counts.length - 1; number >= 0; number--) {
    fromHereOn[number] = fromHereOn[number + 1] + counts[number];
  }
  return (code) => {
    if (!code.holds(counts.length - 1)) return Infinity;
    // Each length adds a bit to every word that is at least that long.
    return code.levels.slice(1).reduce((bits, { first }) => bits + (fromHereOn[first] ?? 0), 0);
  };
}

export function bestCode(bitsUnder: (code: ReverseCode) => number): ReverseCode {
  candidates ??= allCodes();
  const bits = candidates.map(bitsUnder);
  return candidates[bits.indexOf(Math.min(...bits))];
}
