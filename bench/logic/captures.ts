// The public logic captures, and the sizes that the built-in profiles are to reach on them.
import { UsageError } from '../../model/errors.js';
import { logicProfile } from '../../model/fitted/kinds/copies/built-in.js';
import type { CopiesProfile } from '../../model/fitted/kinds/copies/profile.js';
import type { Column } from '../../tools/terminal/table.js';
import { findPair, type Pair } from '../support/corpus.js';

export interface Capture extends Pair {
  probes: number;
  builtIn: CopiesProfile;
  /** In percent of the data. */
  target: number;
}

const CAPTURES = [
  { name: 'logic', probes: 8, target: 6.5 },
  { name: 'swd', probes: 8, target: 5.1 },
  { name: 'i2s', probes: 8, target: 2.4 },
  { name: 'usb', probes: 8, target: 1.3 },
  { name: 'ac97', probes: 16, target: 3.1 },
  { name: 'i2c', probes: 16, target: 7.9 },
];

/** Those that the corpus has. */
export function capturesIn(corpus: Pair[]): Capture[] {
  return CAPTURES.flatMap((capture) => {
    const pair = findPair(corpus, capture.name);
    return pair ? [{ ...pair, ...capture, builtIn: logicProfile(capture.probes) }] : [];
  });
}

export function allCaptures(corpus: Pair[]): Capture[] {
  const found = capturesIn(corpus);
  if (found.length === CAPTURES.length) return found;
  const names = CAPTURES.map(({ name }) => name).join(', ');
  throw new UsageError(`this needs the public captures ${names}; name the folder that has them`);
}

/** Of either side, under the built-in profile. */
export const LEAST_BYTES_PER_CLOCK = 1.9;

export const NAME_COLUMN: Column<{ capture: Capture }> = {
  title: 'capture',
  cell: ({ capture }) => capture.name,
  left: true,
};
