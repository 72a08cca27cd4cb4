// What the fitted cores are held to, on the pairs of the public corpus.
import { SIDES } from '../../gen/design.js';
import { atLeast, atMost, type Check } from '../support/limits.js';
import { type PairRuns, sizesOf } from './compression-runs.js';

const SIZE_PERCENT = new Map(
  Object.entries({
    fax: 8.7,
    bitstream: 47,
    census: 20.3,
    wikileaks: 2.96,
    bitsets: 14,
    logic: 10,
    ecg: 25.6,
    speech: 45,
  }),
);

/** Bytes a clock at one codeword a clock, by the skip core's bus. A core must reach a share of it. */
const SKIP_RATES = new Map(
  Object.entries({
    wikileaks: { 8: 7, 16: 12.2, 32: 18.9 },
    fax: { 8: 5.5, 16: 7.8, 32: 9.7 },
    bitsets: { 8: 4.6, 16: 5.9, 32: 6.7 },
    logic: { 8: 3.7, 16: 4.3, 32: 4.5 },
    census: { 8: 3.1, 16: 3.3, 32: 3.3 },
    bitstream: { 8: 2.7, 16: 2.9, 32: 3 },
  }),
);
const SKIP_SHARE = 0.9;
const LANES_RATE = 7.5;

function rateLimits(name: string): [title: string, limit: number][] {
  const rates = SKIP_RATES.get(name);
  if (!rates) return [];
  const skips = Object.entries(rates).map(([bus, rate]): [string, number] => [
    `skip ${bus}`,
    SKIP_SHARE * rate,
  ]);
  return [...skips, ['4 lanes', LANES_RATE]];
}

export function compressionChecks(pair: PairRuns): Check[] {
  const { name, cores } = pair;
  const rates = rateLimits(name).flatMap(([title, limit]) =>
    SIDES.flatMap((side) =>
      atLeast(
        `${name}, ${title} ${side}: bytes a clock`,
        cores[title]?.[side]?.bytesPerClock,
        limit,
      ),
    ),
  );
  return [...atMost(`${name}: size, %`, sizesOf(pair).fit, SIZE_PERCENT.get(name)), ...rates];
}
