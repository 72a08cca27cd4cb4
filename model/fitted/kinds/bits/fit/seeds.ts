// The distances at which a search for taps starts, and the width of the data's rows.
import { span } from '../../../../arithmetic.js';
import { FAR_TAP_DISTANCE, MAX_TAP_DISTANCE } from '../profile.js';
import { type Contexts, majorityGuesses, missesOf, withTap } from './contexts.js';
import { autocorrelation, peaksOf } from './periods.js';

const NEAR_SEEDS = [...span(1, 8), 16, 24, 32, 64];
const PEAKS = { near: 4, far: 16 };
const NARROWEST_ROW = 32;
/** How far to the side of a bit above a tap may lie, and still speak for rows. */
const ROW_SLACK = 2;

export interface Seeds {
  distances: number[];
  /** What may be the width of a row, the likeliest first. */
  widths: number[];
}

export function peakSeeds(correlation: Float64Array): number[] {
  return [
    ...peaksOf(correlation, 2, FAR_TAP_DISTANCE - 1).slice(0, PEAKS.near),
    ...peaksOf(correlation, FAR_TAP_DISTANCE, MAX_TAP_DISTANCE).slice(0, PEAKS.far),
  ];
}

/** The two rows above. Narrow rows are also reached through the first that a far tap can see. */
const seededRows = (width: number): number[] => [1, 2, Math.ceil(FAR_TAP_DISTANCE / width)];

function rowSeeds(width: number): number[] {
  return seededRows(width).flatMap((row) => span(row * width - 1, row * width + 1));
}

/** `rowBits` is the width that the sample's file states, if any. */
export function seedsOf(bare: Contexts, rowBits?: number): Seeds {
  const bits = autocorrelation(missesOf(bare, majorityGuesses(bare)));
  const edges = autocorrelation(missesOf(withTap(bare, 1), [0, 1]));
  const [strongest] = peaksOf(edges, NARROWEST_ROW, MAX_TAP_DISTANCE);
  const widths = [rowBits, strongest].filter((width) => width !== undefined);
  return {
    distances: [...NEAR_SEEDS, ...[bits, edges].flatMap(peakSeeds), ...widths.flatMap(rowSeeds)],
    widths,
  };
}

/** How many rows up, and columns to the left, a tap lies. */
export function rowAndColumn(distance: number, rowBits: number): { row: number; column: number } {
  const row = Math.round(distance / rowBits);
  return { row, column: distance - row * rowBits };
}

/** The width that the taps bear out, if any. */
export function rowBitsOf(taps: number[], { widths }: Seeds): number | undefined {
  return widths.find((width) =>
    taps
      .map((tap) => rowAndColumn(tap, width))
      .some(({ row, column }) => seededRows(width).includes(row) && Math.abs(column) <= ROW_SLACK),
  );
}
