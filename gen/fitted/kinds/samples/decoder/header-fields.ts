// How both parsers spell what a header says.
import { symbolsOf } from '../../../../../model/fitted/frame/code.js';
import { escapeBits, type SamplesCode } from '../../../../../model/fitted/kinds/samples/code.js';
import type { Term } from '../../../../parts/ranks/sums.js';
import { bin, dec, top, widen } from '../../../../spell.js';
import { sampleShape } from '../sample-shape.js';

export const ZERO_AT_BITS = 4;

export const signed = (value: number, bits: number): string =>
  (value < 0 ? '-' : '') + dec(Math.abs(value), bits);

/** A one, then the level at which this offset gives a miss of 0; or zeros, if it never does. */
export const zeroAt = (offset = Infinity): string =>
  bin(offset <= 0 ? 2 ** (ZERO_AT_BITS - 1) - offset : 0, ZERO_AT_BITS);

/** The bit length that follows the header, if `prefix` starts with an escape's. */
export function escapedLength(code: SamplesCode, prefix: Term): string {
  const bits = escapeBits(code.profile);
  const at = (count: number, skip = 0): string => prefix.name + top(count, prefix.bits, skip);
  const [first, second] = symbolsOf(code, 'escape').map(({ header }) => ({
    test: `${at(header.bits)} == ${bin(header.value, header.bits)}`,
    field: widen(at(bits, header.bits), bits, sampleShape(code).level.bits),
  }));
  return first.field === second.field
    ? first.field
    : `${first.test} ? ${first.field} : ${second.field}`;
}
