// Data in rows as two pictures of bounded size: the input, and what the pick's predictor leaves of it.
import { PNG } from 'pngjs';
import {
  type Candidate,
  leanOf,
  type Predicted,
  predictedBy,
} from '../../choose/explore/candidates.js';
import { span } from '../../model/arithmetic.js';
import { sampleLayout } from '../../model/bits/sample-format.js';
import { asFrame, spread } from '../../model/bits/split.js';
import { fastResidual } from '../../model/fitted/kinds/bits/coders/fast-predictor.js';
import { recordingOf } from '../../model/fitted/kinds/samples/fit/recording.js';
import { grouped } from '../../model/wording.js';
import { shownPath } from '../explore/advice.js';
import type { Exploration } from '../explore/exploration.js';

const MOST_FILES = 3;
/** Larger data is shrunk by a whole factor up to this one, and beyond that cropped. */
const MOST = { width: 640, height: 900, shrink: 6, bytes: 2 << 20 };
/** Few levels keep a picture of noise small. */
const GREY_STEP = 17;
/** An XOR nearer than this is taken to span a word, and not a row. */
const SHORTEST_ROW = 65;

export interface PicturePair {
  caption: string;
  /** A small picture is enlarged without blurring. */
  size: 'small' | 'large';
  /** As data URLs. */
  input: string;
  residual: string;
}

/** From 0 for white to 1 for black, by a pixel's place in the data. */
type Ink = (at: number) => number;

const bitInk =
  (data: Uint8Array): Ink =>
  (at) =>
    (data[at >>> 3] >>> (~at & 7)) & 1;

function bitInks(data: Uint8Array, pick: Candidate): Ink[] {
  const { xorDistance } = pick;
  const xor =
    xorDistance > 0 ? { taps: [xorDistance], guesses: [0, 1] } : { taps: [], guesses: [0] };
  return [data, fastResidual(leanOf(pick) ?? xor, data)].map(bitInk);
}

function sampleInks(data: Uint8Array, predicted: Predicted): Ink[] {
  const { bytes, signed } = sampleLayout(predicted.samples);
  const { samples } = recordingOf(asFrame(data), predicted.samples);
  const spareBits = 32 - 8 * bytes;
  const values = Float64Array.from(samples, (each) =>
    signed ? (each << spareBits) >> spareBits : each,
  );
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const misses = predicted.misses(asFrame(data));
  return [
    (at) => (most - values[at]) / (most - least || 1),
    (at) => (32 - Math.clz32(misses[at])) / (8 * bytes),
  ];
}

function pictureOf(
  ink: Ink,
  stride: number,
  columns: number,
  rows: number,
  shrink: number,
): string {
  const [width, height] = [columns, rows].map((pixels) => Math.ceil(pixels / shrink));
  const sums = new Float32Array(width * height);
  for (let row = 0; row < rows; row++) {
    const first = width * Math.floor(row / shrink);
    for (let column = 0; column < columns; column++) {
      sums[first + Math.floor(column / shrink)] += ink(row * stride + column);
    }
  }
  const greys = Uint8Array.from(
    sums,
    (sum) => 255 - GREY_STEP * Math.ceil((sum / shrink ** 2) * (255 / GREY_STEP)),
  );
  const picture = Object.assign(new PNG(), { width, height, data: Buffer.from(greys) });
  const file = PNG.sync.write(picture, {
    colorType: 0,
    inputColorType: 0,
    filterType: 0,
    deflateStrategy: 0,
  });
  return `data:image/png;base64,${file.toString('base64')}`;
}

/** Of some windows of so many rows, the first row of the one in which most bytes change. */
function busiestWindow(data: Uint8Array, rowBits: number, rows: number, shown: number): number {
  const changes = (first: number): number => {
    const [start, end] = [first, first + shown].map((row) => Math.floor((row * rowBits) / 8));
    let count = 0;
    for (let at = start + 1; at < end; at += 7) if (data[at] !== data[at - 1]) count++;
    return count;
  };
  // Every eighth row starts with a whole byte.
  const firsts = spread(span(0, Math.floor(rows / shown) - 1), 16).map(
    (window) => (window * shown) & ~7,
  );
  const counts = firsts.map(changes);
  return firsts[counts.indexOf(Math.max(...counts))];
}

function pairOf(name: string, data: Uint8Array, rowBits: number, pick: Candidate): PicturePair[] {
  const samples = predictedBy(pick);
  const stride = samples ? Math.floor(rowBits / pick.n) : rowBits;
  const allRows = Math.floor((8 * data.length) / rowBits);
  const shrink = Math.min(MOST.shrink, Math.ceil(stride / MOST.width));
  const columns = Math.min(stride, shrink * MOST.width);
  const tallest = Math.floor((Math.max(columns, 64) * MOST.height) / MOST.width);
  const rows = Math.min(allRows, tallest, Math.floor((8 * MOST.bytes) / rowBits));
  if (rows < 2 || columns < 2) return [];
  const first = busiestWindow(data, rowBits, allRows, rows);
  const shown = data.subarray((first * rowBits) / 8, Math.ceil(((first + rows) * rowBits) / 8));
  const inks = samples ? sampleInks(shown, samples) : bitInks(shown, pick);
  const [input, residual] = inks.map((ink) => pictureOf(ink, stride, columns, rows, shrink));
  const unit = samples ? 'samples' : 'bits';
  const caption = [
    `${name}: ${grouped(allRows)} rows of ${grouped(stride)} ${unit}`,
    rows < allRows && `rows ${grouped(first + 1)} to ${grouped(first + rows)} are shown`,
    columns < stride && `each is cut after ${grouped(columns)} ${unit}`,
  ];
  const size = columns < MOST.width / 4 ? 'small' : 'large';
  return [{ caption: `${caption.filter(Boolean).join('; ')}.`, size, input, residual }];
}

export function picturesOf({ sample, pick, rowBits, own }: Exploration): PicturePair[] {
  const xorRow = pick.xorDistance >= SHORTEST_ROW ? pick.xorDistance : undefined;
  const found = predictedBy(pick) ? undefined : (rowBits ?? xorRow);
  return sample.files
    .flatMap(({ path, reading }, index) => {
      const isUnlike = own.some((each) => each.index === index && !each.isServed);
      const row = reading.rowBits ?? (isUnlike ? undefined : found);
      return row ? [{ path, reading, row }] : [];
    })
    .slice(0, MOST_FILES)
    .flatMap(({ path, reading, row }) => pairOf(shownPath(path), reading.bytes, row, pick));
}
