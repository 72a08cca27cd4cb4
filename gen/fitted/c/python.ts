// How NAME_decode.py turns bytes into an array, from what the profile knows of its data.
import { sampleLayout } from '../../../model/bits/sample-format.js';
import type { DataLayout } from '../../../model/fitted/frame/fitting.js';

export interface ArrayView {
  /** A value in the data. */
  valueBytes: number;
  /** As NumPy spells it. Values of three bytes are widened to it. */
  stored: string;
  /** The axes after the first, as a tuple. */
  rowShape: string;
  /** For people: "int16, of shape (n, 2)". */
  description: string;
}

export function arrayView({
  samples,
  channels = 1,
  width,
  probes = 8,
}: DataLayout & { probes?: number }): ArrayView {
  const { bytes, bigEndian, signed } = samples
    ? sampleLayout(samples)
    : { bytes: 2 ** Math.ceil(Math.log2(Math.ceil(probes / 8))), bigEndian: false, signed: false };
  const widened = bytes === 3 ? 4 : bytes;
  const axes = [...(width ? [width] : []), ...(channels > 1 ? [channels] : [])];
  const tuple = (items: (number | string)[]): string =>
    `(${items.join(', ')}${items.length === 1 ? ',' : ''})`;
  return {
    valueBytes: bytes,
    stored: `${bigEndian ? '>' : '<'}${signed ? 'i' : 'u'}${widened}`,
    rowShape: tuple(axes),
    description: `${signed ? '' : 'u'}int${8 * widened}, of shape ${tuple([width ? 'rows' : 'n', ...axes])}`,
  };
}
