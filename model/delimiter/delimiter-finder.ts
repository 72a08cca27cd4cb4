import { span } from '../arithmetic.js';
import { wordAt } from '../bytes.js';
import type { Delimiters } from './delimiters.js';

/** A bit for each of the 32 positions from this one on, the first on top. */
export type Marks = (position: number) => number;

/**
 * Marks each 0 that is the first bit of a delimiter with its two zeros, or with `step` -1, the last.
 * The view needs room for the longest delimiter on that side.
 */
export function delimiterFinder(view: DataView, delimiters: Delimiters, step: 1 | -1): Marks {
  const { longest, openEnded } = delimiters;
  const delimits = span(0, longest).map((run) => (delimiters.has(run) ? -1 : 0));
  return (position) => {
    // The positions of a 0 with at least `run` ones beside it.
    let alive = ~wordAt(view, position);
    let marks = 0;
    for (let run = 0; run <= longest; run++) {
      const beside = wordAt(view, position + step * (run + 1));
      marks |= alive & ~beside & delimits[run];
      alive &= beside;
    }
    return openEnded ? marks | alive : marks;
  };
}
