// Data in rows as two pictures of bounded size: the input, and what the pick leaves of it or spends on it.
import { PNG } from 'pngjs';
import {
  type Candidate,
  layoutOf,
  leanOf,
  type Predicted,
  predictedBy,
} from '../../choose/explore/candidates.js';
import { span } from '../../model/arithmetic.js';
import { coloursOf } from '../../model/bits/pixel-format.js';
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
const [PNG_GREY, PNG_COLOUR] = [0, 2] as const;
/** An XOR nearer than this is taken to span a word, and not a row. */
const SHORTEST_ROW = 65;

export interface PicturePair {
  caption: string;
  /** A small picture is enlarged without blurring. */
  size: 'small' | 'large';
  /** As data URLs. */
  input: string;
  residual: string;
  residualName: string;
}

/** From 0 for white to 1 for black, by a pixel's place in the data. */
type Ink = (at: number) => number;

/** One ink for grey, or three for red, green and blue. */
interface Inks {
  input: Ink[];
  residual: Ink;
  residualName: string;
}

const bitInk =
  (data: Uint8Array): Ink =>
  (at) =>
    (data[at >>> 3] >>> (~at & 7)) & 1;

function bitInks(data: Uint8Array, pick: Candidate): Inks {
  const { xorDistance } = pick;
  const xor =
    xorDistance > 0 ? { taps: [xorDistance], guesses: [0, 1] } : { taps: [], guesses: [0] };
  const residual = bitInk(fastResidual(leanOf(pick) ?? xor, data));
  return { input: [bitInk(data)], residual, residualName: 'residual' };
}

function sampleInks(data: Uint8Array, predicted: Predicted, colours: number): Inks {
  const { bytes, signed } = sampleLayout(predicted.samples);
  const { samples } = recordingOf(asFrame(data), predicted.samples);
  const spareBits = 32 - 8 * bytes;
  const values = Float64Array.from(samples, (each) =>
    signed ? (each << spareBits) >> spareBits : each,
  );
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const input = span(0, colours - 1).map(
    (colour): Ink =>
      (at) =>
        (most - values[at * colours + colour]) / (most - least || 1),
  );
  const bits = predicted.bitsEach?.(asFrame(data));
  if (!bits) {
    const misses = predicted.misses(asFrame(data));
    const residual: Ink = (at) => (32 - Math.clz32(misses[at])) / (8 * bytes);
    return { input, residual, residualName: 'residual' };
  }
  const black = 8 * bytes * colours;
  const bitsOfPixel = (at: number): number =>
    bits.subarray(at * colours, (at + 1) * colours).reduce((a, b) => a + b);
  return {
    input,
    residual: (at) => Math.min(1, bitsOfPixel(at) / black),
    residualName: `bits a pixel: white is 0, and black is ${black} or more`,
  };
}

function pictureOf(
  inks: Ink[],
  stride: number,
  columns: number,
  rows: number,
  shrink: number,
): string {
  const [width, height] = [columns, rows].map((pixels) => Math.ceil(pixels / shrink));
  const sums = new Float32Array(width * height * inks.length);
  inks.forEach((ink, colour) => {
    for (let row = 0; row < rows; row++) {
      const first = width * Math.floor(row / shrink);
      for (let column = 0; column < columns; column++) {
        const pixel = first + Math.floor(column / shrink);
        sums[pixel * inks.length + colour] += ink(row * stride + column);
      }
    }
  });
  const greys = Uint8Array.from(
    sums,
    (sum) => 255 - GREY_STEP * Math.ceil((sum / shrink ** 2) * (255 / GREY_STEP)),
  );
  const picture = Object.assign(new PNG(), { width, height, data: Buffer.from(greys) });
  const colorType = inks.length > 1 ? PNG_COLOUR : PNG_GREY;
  const file = PNG.sync.write(picture, {
    colorType,
    inputColorType: colorType,
    inputHasAlpha: false,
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
  const { width, pixels } = layoutOf(pick);
  const stride = width ?? (samples ? Math.floor(rowBits / pick.n) : rowBits);
  const allRows = Math.floor((8 * data.length) / rowBits);
  const shrink = Math.min(MOST.shrink, Math.ceil(stride / MOST.width));
  const columns = Math.min(stride, shrink * MOST.width);
  const tallest = Math.floor((Math.max(columns, 64) * MOST.height) / MOST.width);
  const rows = Math.min(allRows, tallest, Math.floor((8 * MOST.bytes) / rowBits));
  if (rows < 2 || columns < 2) return [];
  const first = busiestWindow(data, rowBits, allRows, rows);
  const shown = data.subarray((first * rowBits) / 8, Math.ceil(((first + rows) * rowBits) / 8));
  const inks = samples ? sampleInks(shown, samples, coloursOf(pixels)) : bitInks(shown, pick);
  const [input, residual] = [inks.input, [inks.residual]].map((ink) =>
    pictureOf(ink, stride, columns, rows, shrink),
  );
  const unit = width ? 'pixels' : samples ? 'samples' : 'bits';
  const caption = [
    `${name}: ${grouped(allRows)} rows of ${grouped(stride)} ${unit}`,
    rows < allRows && `rows ${grouped(first + 1)} to ${grouped(first + rows)} are shown`,
    columns < stride && `each is cut after ${grouped(columns)} ${unit}`,
  ];
  const { residualName } = inks;
  const size = columns < MOST.width / 4 ? 'small' : 'large';
  return [
    { caption: `${caption.filter(Boolean).join('; ')}.`, size, input, residual, residualName },
  ];
}

export function picturesOf({ sample, pick, rowBits, own }: Exploration): PicturePair[] {
  const xorRow = pick.xorDistance >= SHORTEST_ROW ? pick.xorDistance : undefined;
  const found = predictedBy(pick) ? undefined : (rowBits ?? xorRow);
  const { width, channels = 1 } = layoutOf(pick);
  const pictureRow = width && width * channels * pick.n;
  return sample.files
    .flatMap(({ path, reading }, index) => {
      const isUnlike = own.some((each) => each.index === index && !each.isServed);
      const row = pictureRow ?? reading.rowBits ?? (isUnlike ? undefined : found);
      return row ? [{ path, reading, row }] : [];
    })
    .slice(0, MOST_FILES)
    .flatMap(({ path, reading, row }) => pairOf(shownPath(path), reading.bytes, row, pick));
}
