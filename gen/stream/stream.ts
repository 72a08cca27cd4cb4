// Bus widths, and the small parts that every code family shares.
import { bitsToHold, span } from '../../model/arithmetic.js';
import { requireInteger } from '../../model/errors.js';
import type { Part, Stage } from '../design.js';
import { type CoreOptions, flagOf, MAX_BUS_BYTES } from '../options.js';
import { part } from '../part.js';

export function powerOfTwoFrom(value: number): number {
  return 2 ** bitsToHold(Math.ceil(value) - 1);
}

/** The width of a bus in bytes: the user's choice, checked, or else the default. */
export function busBytes(
  options: CoreOptions,
  bus: 'dataBytes' | 'codeBytes',
  byDefault: number,
): number {
  return requireInteger(flagOf(bus), options[bus] ?? byDefault, 1, MAX_BUS_BYTES);
}

export const SKID_BUFFER: Stage = {
  module: 'skid_buffer',
  template: 'stream/skid_buffer',
  latency: 1,
};

/** Takes WIDTH and CLOCKS as Verilog parameters. */
export const DELAY: Part = { module: 'delay', template: 'parts/delay' };

/** "1 bit", "4 bits". */
export const unitName = (unit: number): string => `${unit} bit${unit > 1 ? 's' : ''}`;

/** Where bit i of a signal stands for `values[i]`: for each bit of a value, the signal's bits that feed it. */
export function encodingMasks(values: number[]): bigint[] {
  return span(0, bitsToHold(Math.max(...values)) - 1).map((bit) =>
    values.reduce((mask, value, at) => mask | (BigInt((value >>> bit) & 1) << BigInt(at)), 0n),
  );
}

interface EndMarkerView {
  /** The bits of a block, and of the unit in which its length counts. */
  n: number;
  unit: number;
  blockUnits: number;
  blockLengthBits: number;
  tailBits: number;
}

/** If it `joins`, the end shares the last block's slot, and m_empty says if that has no block. */
export const endMarker = (view: EndMarkerView, joins = false): Part =>
  part('stream/end_marker', { ...view, joins });
