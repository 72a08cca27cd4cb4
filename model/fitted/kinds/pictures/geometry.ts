// Where a value's neighbours lie in a frame, and a group's. Model, RTL and C all go by these.
//
// A frame is one long line of values, and a neighbour is so many values back. So at a picture's
// side, a missing neighbour is replaced by a pixel from the other side, and a core needs no column.
import { coloursOf, type PixelFormat } from '../../../bits/pixel-format.js';
import { type SampleFormat, sampleLayout } from '../../../bits/sample-format.js';
import { GROUP } from '../groups/code/group.js';
import type { PicturesProfile } from './profile.js';

/** What every group before a frame's start counts as, in eighths. */
export const START_SIZE = 40;

/** A core needs so many groups from a size to the level, and more by way of the row above. */
const LEAST_LAG = 4;
const LEAST_STAND_IN_LAG = 7;
/** In a picture so narrow that the row above is nearer than this, a higher row serves. */
const LEAST_UNITS_ABOVE = 12;

export interface PictureFormat {
  pixels: PixelFormat;
  width: number;
  sampleFormat: SampleFormat;
}

export interface Geometry {
  /** The values in a pixel. */
  colours: number;
  valueBytes: number;
  pixelBytes: number;
  rowBytes: number;
  /** From a value to the next of its colour. A unit has so many groups, one for each colour. */
  stride: number;
  unitValues: number;
  unitBytes: number;
  /** From a value to the one above it. */
  up: number;
  /** So many values at a frame's top go by their left neighbour alone: whole pixels, in fours. */
  topValues: number;
  /** In groups: back to the last one of its colour that is known, and to the one above. */
  lag: number;
  groupsUp: number;
  /** Back to the group that stands in for the one above-right, where the frame has none. */
  standInLag: number;
}

export const roundedUp = (value: number, step: number): number => step * Math.ceil(value / step);

export function geometryOf({ pixels, width, sampleFormat }: PictureFormat): Geometry {
  const colours = coloursOf(pixels);
  const stride = pixels === 'bayer' ? 2 : colours;
  const valueBytes = sampleLayout(sampleFormat).bytes;
  const unitValues = GROUP * stride;
  const up = stride * width;
  const unitsUp = (roundedUp(GROUP * LEAST_UNITS_ABOVE, width) + GROUP / 2) >> 2;
  return {
    colours,
    valueBytes,
    pixelBytes: colours * valueBytes,
    rowBytes: width * colours * valueBytes,
    stride,
    unitValues,
    unitBytes: unitValues * valueBytes,
    up,
    topValues: roundedUp(up + stride, GROUP * colours),
    lag: roundedUp(LEAST_LAG, stride),
    groupsUp: stride * unitsUp,
    standInLag: roundedUp(LEAST_STAND_IN_LAG, stride),
  };
}

/** Added to a signed value, it makes the least of them 0. */
export function valueOffset({ sampleFormat, sampleBits }: PicturesProfile): number {
  return sampleLayout(sampleFormat).signed ? 1 << (sampleBits - 1) : 0;
}
