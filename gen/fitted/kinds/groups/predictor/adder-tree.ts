// Sums of a channel's weighed steps, as a tree of adders, for the macro `adderTree`.
import { signedDigits } from '../../../../../model/fitted/kinds/samples/adders.js';
import { FRACTION_BITS, usedCoefficients } from '../../samples/channels/guesser.js';
import { signExtended } from '../../samples/sample-shape.js';

export interface Terms {
  added: string[];
  taken: string[];
}

export interface Level extends Terms {
  sums: { name: string; value: string }[];
  /** Whether it leaves a sum inverted, which is one less than its negative. */
  inverts: boolean;
}

/** What a template needs to declare the wires wide_1, wide_2, ..., which the terms are made of. */
export interface WeighedSteps extends Terms {
  missBits: number;
  sumBits: number;
  steps: { coefficient: number; wide: string }[];
}

export function weighedSteps(coefficients: readonly number[], missBits: number): WeighedSteps {
  const used = usedCoefficients(coefficients);
  const sumBits = missBits + FRACTION_BITS;
  const digits = used.flatMap((coefficient, age) =>
    signedDigits(coefficient).map(({ shift, isNegative }) => ({
      isNegative,
      term: shift > 0 ? `(wide_${age + 1} << ${shift})` : `wide_${age + 1}`,
    })),
  );
  // The newest step comes last, where it meets the fewest adders.
  const termsOf = (isNegative: boolean): string[] =>
    digits.flatMap((digit) => (digit.isNegative === isNegative ? [digit.term] : [])).reverse();
  const steps = used.map((coefficient, age) => ({
    coefficient,
    wide: signExtended(`step_${age + 1}`, missBits, sumBits),
  }));
  return { missBits, sumBits, steps, added: termsOf(false), taken: termsOf(true) };
}

function inPairs(terms: string[]): string[] {
  return terms.flatMap((term, at) => (at % 2 ? [] : [terms.slice(at, at + 2).join(' + ')]));
}

/** A subtraction costs a row of inverters, and an inverted sum does not: so like terms meet first. */
function nextLevel({ added, taken }: Terms, depth: number, mayInvert: boolean): Level {
  const [plus, minus] = [inPairs(added), inPairs(taken)];
  if (added.length % 2 && taken.length % 2) plus.push(`${plus.pop()} - ${minus.pop()}`);
  else if (added.length === 0 && taken.length === 1) plus.push(`-${minus.pop()}`);
  const inverts = mayInvert && minus.length === 1;
  if (inverts) plus.push(`~(${minus.pop()})`);
  const sums = [...plus, ...minus].map((value, at) => ({ name: `sum_${depth}_${at}`, value }));
  const names = sums.map(({ name }) => name);
  return { sums, inverts, added: names.slice(0, plus.length), taken: names.slice(plus.length) };
}

export function adderTree(terms: Terms, mayInvert: boolean): { levels: Level[]; total: string } {
  const levels: Level[] = [];
  for (let left = terms; ; left = levels[levels.length - 1]) {
    if (left.added.length === 1 && left.taken.length === 0) return { levels, total: left.added[0] };
    levels.push(nextLevel(left, levels.length + 1, mayInvert));
  }
}
