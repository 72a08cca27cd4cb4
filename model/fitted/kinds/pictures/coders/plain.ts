// The code for pictures, as docs/formats/pictures.md defines it.
import { span, sum } from '../../../../arithmetic.js';
import type { FrameReader, FrameWriter } from '../../../frame/plain-codewords.js';
import { readGroup, writeGroup } from '../../groups/code/plain.js';
import { paddedView } from '../../groups/coders/words.js';
import { GROUP } from '../../groups/code/group.js';
import type { PicturesCode } from '../code.js';
import { type Geometry, geometryOf, START_SIZE } from '../geometry.js';
import type { PicturesProfile } from '../profile.js';
import { Values } from './values.js';

const modulo = (value: number, bits: number): number => value & (2 ** bits - 1);

/** 0, -1, 1, -2 and so on become 0, 1, 2, 3. */
function folded(miss: number, bits: number): number {
  const wrapped = modulo(miss, bits);
  return wrapped < 2 ** (bits - 1) ? 2 * wrapped : 2 * (2 ** bits - wrapped) - 1;
}

const unfolded = (miss: number): number => (miss % 2 === 0 ? miss / 2 : -(miss + 1) / 2);

function guess(
  values: ArrayLike<number>,
  at: number,
  { correction }: PicturesProfile,
  { stride, up, topValues }: Geometry,
): number {
  if (at < topValues) return values[at - stride] ?? 0;
  const neighbours = [stride, up, up + stride, up - stride].map((back) => values[at - back]);
  const [left, above, aboveLeft] = neighbours;
  const [, median] = [left, above, left + above - aboveLeft].sort((a, b) => a - b);
  const eighths = sum(neighbours.map((value, term) => correction[term] * (value - median)));
  return median + Math.floor((eighths + 4) / 8);
}

/** The level of the group that follows those whose sizes are given. */
function nextLevel(sizes: number[], { levelBias }: PicturesProfile, geometry: Geometry): number {
  const { stride, lag, groupsUp, standInLag } = geometry;
  const size = (group: number): number => sizes[group] ?? START_SIZE;
  const aboveRight = (group: number): number =>
    sizes[group - groupsUp + stride] ?? size(group - standInLag);
  const next = sizes.length;
  const [right, above, left] = [0, 1, 2].map((units) => aboveRight(next - units * stride));
  const mean = (3 * size(next - lag) + 3 * above + left + right) / 8;
  return Math.floor((mean - levelBias) / 8);
}

/** The places in a frame of a group's four values. */
function placesOf(group: number, { stride, unitValues }: Geometry): number[] {
  const first = unitValues * Math.floor(group / stride) + (group % stride);
  return span(0, GROUP - 1).map((index) => first + index * stride);
}

export function writePictures(code: PicturesCode, data: Uint8Array, frame: FrameWriter): void {
  const { profile } = code;
  const geometry = geometryOf(profile);
  const view = paddedView(data, code.unitBytes);
  const words = new Values(profile);
  const values = new Uint16Array(geometry.unitValues * Math.ceil(data.length / code.unitBytes));
  words.check(view, data.length, 0);
  words.load(view, 0, values, 0, values.length);
  const missAt = (at: number): number => values[at] - guess(values, at, profile, geometry);
  const sizes: number[] = [];
  while (GROUP * sizes.length < values.length) {
    const misses = placesOf(sizes.length, geometry).map((at) => {
      if (at * words.bytes >= data.length) return 0;
      const colourBefore = at % geometry.colours > 0 ? missAt(at - 1) : 0;
      return folded(missAt(at) - colourBefore, profile.sampleBits);
    });
    sizes.push(writeGroup(code, frame, misses, nextLevel(sizes, profile, geometry)));
  }
}

export function readPictures(code: PicturesCode, frame: FrameReader): Uint8Array {
  const { profile } = code;
  const geometry = geometryOf(profile);
  const misses: number[] = [];
  const sizes: number[] = [];
  for (let group; (group = readGroup(code, frame, nextLevel(sizes, profile, geometry)));) {
    for (const [index, at] of placesOf(sizes.length, geometry).entries()) {
      const colourBefore = at % geometry.colours > 0 ? misses[at - 1] : 0;
      misses[at] = unfolded(group.misses[index]) + colourBefore;
    }
    sizes.push(group.size);
  }
  const bytes = frame.ending(sizes.length / geometry.stride);
  const values = new Uint16Array(misses.length);
  for (const [at, miss] of misses.entries()) {
    values[at] = modulo(guess(values, at, profile, geometry) + miss, profile.sampleBits);
  }
  return new Values(profile).bytesOf(values).slice(0, bytes);
}
