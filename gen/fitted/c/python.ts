// How NAME_decode.py turns bytes into an array, from what the profile knows of its data.
import type { DataLayout } from '../../../model/fitted/frame/fitting.js';
import { arrayType, type ArrayType, tuple } from '../../../model/output/npy.js';
import { shapeOf } from '../../../model/output/shape.js';

export interface ArrayView extends Pick<ArrayType, 'valueBytes' | 'stored'> {
  /** The axes after the first, as a tuple. */
  rowShape: string;
  /** For people: "int16, of shape (n, 2)". */
  description: string;
  /** What a packet's edges may fall inside. */
  packetSplits: 'value' | 'row' | false;
}

export function arrayView(layout: DataLayout, packetBytes = 0): ArrayView {
  const shape = shapeOf(layout);
  const { valueBytes, elementBytes, stored, axes } = arrayType(shape);
  const type = `${shape.value.signed ? '' : 'u'}int${8 * elementBytes}`;
  return {
    valueBytes,
    packetSplits:
      packetBytes % valueBytes > 0 ? 'value' : packetBytes % shape.recordBytes > 0 && 'row',
    stored,
    rowShape: tuple(axes),
    description: `${type}, of shape ${tuple([layout.width ? 'rows' : 'n', ...axes])}`,
  };
}
