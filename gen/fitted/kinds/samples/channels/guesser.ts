import { signedDigits } from '../../../../../model/fitted/kinds/samples/adders.js';
import type { SamplesCode } from '../../../../../model/fitted/kinds/samples/code.js';
import type { Part } from '../../../../design.js';
import { part } from '../../../../part.js';
import { concat } from '../../../../spell.js';
import { sampleShape, signExtended } from '../sample-shape.js';

/** Coefficients are in eighths. */
export const FRACTION_BITS = 3;
const HALF = 4;

interface GuesserView {
  isLate: boolean;
  missBits: number;
  sumBits: number;
  half: number;
  /** The step, as wide as a sum. */
  wide: string;
  /** One for each coefficient up to the last that is not 0, the newest step's first. */
  sums: { name: string; coefficient: number; value: string }[];
  memory: { bits: number; fresh: string; held: string; next: string };
}

/** The coefficients that need a sum. */
export function usedCoefficients(coefficients: readonly number[]): number[] {
  return coefficients.slice(0, coefficients.findLastIndex((value) => value !== 0) + 1);
}

function timesStep(coefficient: number): string {
  const terms = signedDigits(coefficient).map(
    ({ shift, isNegative }) =>
      ` ${isNegative ? '-' : '+'} ${shift > 0 ? `(wide << ${shift})` : 'wide'}`,
  );
  return terms.reverse().join('');
}

/** None where all coefficients are 0. One that `isLate` gets each step with the next sample. */
export function guesser(code: SamplesCode, isLate = false): Part[] {
  const coefficients = usedCoefficients(code.profile.coefficients);
  if (coefficients.length === 0) return [];
  const { missBits } = sampleShape(code);
  const sumBits = missBits + FRACTION_BITS;
  const sums = coefficients.map((coefficient, at) => ({
    name: `sum_${at + 1}`,
    coefficient,
    value: (at + 1 < coefficients.length ? `sum_${at + 2}` : 'HALF') + timesStep(coefficient),
  }));
  const view: GuesserView = {
    isLate,
    missBits,
    sumBits,
    half: HALF,
    wide: signExtended('step', missBits, sumBits),
    sums,
    memory: {
      bits: sums.length * sumBits,
      fresh: `{${sums.length}{HALF}}`,
      held: concat(sums.map(({ name }, at) => (isLate && at > 0 ? `early_${name}` : name))),
      next: concat(sums.map(({ name }) => `next_${name}`)),
    },
  };
  return [part('fitted/kinds/samples/channels/guesser', view, isLate ? 'late_guesser' : undefined)];
}
