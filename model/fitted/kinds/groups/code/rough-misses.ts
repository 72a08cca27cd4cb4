// Made-up groups that reach every symbol and every shift.
import type { Random } from '../../../../random.js';
import { GROUP, MAX_SUM, maxShift } from './group.js';

/** Each call of the result gives four folded misses. Their size drifts, jumps, and at times is zero. */
export function roughMisses(random: Random, missBits: number): () => number[] {
  const below = (count: number): number => Math.floor(random() * count);
  const shifts = maxShift(missBits) + 1;
  let shift = 0;
  let mostSum = MAX_SUM;
  return () => {
    if (random() < 0.02) {
      shift = random() < 0.4 ? 0 : below(shifts);
      mostSum = shift === 0 ? below(4) ** 2 : MAX_SUM;
    }
    const isSpike = random() < 0.04;
    const now = isSpike
      ? Math.min(shifts - 1, shift + (random() < 0.5 ? 1 : below(shifts)))
      : shift;
    const quotients = Array<number>(GROUP).fill(0);
    for (let left = below(1 + (isSpike ? MAX_SUM : mostSum)); left > 0; left--) {
      quotients[below(GROUP)]++;
    }
    return quotients.map((quotient) => (quotient * 2 ** now + below(2 ** now)) % 2 ** missBits);
  };
}
