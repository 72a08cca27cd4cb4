// Counts the codewords of a sample under a copy stage, whatever the header code will be.
import { span, sum } from '../../../../arithmetic.js';
import { PIECE_BYTES } from '../../../../bits/queue.js';
import type { Stretch } from '../../../../bits/split.js';
import { countOnes } from '../../../../bits/words.js';
import { MAX_RUN_CLASSES } from '../../../frame/profile.js';
import { BlockEncoder } from '../../bits/coders/fast.js';
import type { Predictor } from '../../bits/coders/predictor.js';
import { type CopySink, Matcher } from '../coders/matcher.js';
import { REPEAT_CLASSES } from '../profile.js';
import type { SearchShape } from '../search.js';

const zeros = (count: number): number[] => span(1, count).map(() => 0);
const classOf = (value: number): number => 31 - Math.clz32(value);

export class Tally {
  readonly runs = zeros(MAX_RUN_CLASSES);
  /** From weight 1. */
  readonly weights: number[];
  readonly distances: number[];
  readonly repeats = zeros(REPEAT_CLASSES);
  /** The events that distances and repeats stand for. */
  copied = 0;

  constructor({ n, window }: SearchShape) {
    this.weights = zeros(n);
    this.distances = zeros(Math.log2(window));
  }

  /** In the order of a code's symbols, as one frame. */
  counts(maxRank: number): number[] {
    const { runs, weights, distances, repeats } = this;
    const raw = sum(weights.slice(maxRank));
    return [...runs, ...weights.slice(0, maxRank), raw, ...distances, ...repeats, 1];
  }
}

class Counter implements CopySink {
  constructor(
    public tally: Tally,
    private readonly shortest: number,
  ) {}

  skip(blocks: number): void {
    if (blocks > 0) this.tally.runs[classOf(blocks)]++;
  }

  add(block: number): void {
    this.tally.weights[countOnes(block) - 1]++;
  }

  distance(events: number): void {
    this.tally.distances[classOf(events)]++;
    this.tally.copied += this.shortest;
  }

  repeat(events: number): void {
    this.tally.repeats[classOf(events)]++;
    this.tally.copied += events;
  }
}

/** The places of the parts in the list, by their frame. */
function byFrame(parts: readonly Stretch[]): Map<Uint8Array, number[]> {
  const frames = new Map<Uint8Array, number[]>();
  parts.forEach(({ data, frame = data }, index) => {
    frames.set(frame, [...(frames.get(frame) ?? []), index]);
  });
  return frames;
}

/**
 * A tally for each part. A part's whole frame is coded, since a cold window would cost more than
 * the core ever pays, and each codeword counts for the part in which it is settled.
 */
export function talliesOf(
  parts: readonly Stretch[],
  shape: SearchShape & Predictor,
  runClasses = MAX_RUN_CLASSES,
): Tally[] {
  const tallies = parts.map(() => new Tally(shape));
  const unscored = new Tally(shape);
  const counter = new Counter(unscored, shape.matchLengths[0]);
  const encoder = new BlockEncoder(shape, new Matcher(shape, 2 ** (runClasses - 1), counter));
  const piece = new Uint8Array(PIECE_BYTES + 4);
  const view = new DataView(piece.buffer);
  const unitBytes = shape.n / 8;
  for (const [frame, indices] of byFrame(parts)) {
    const startOf = (index: number): number => parts[index].data.byteOffset - frame.byteOffset;
    let done = 0;
    const codeUpTo = (wanted: number, tally: Tally): void => {
      const end = wanted < frame.length ? wanted - (wanted % encoder.stepBytes) : wanted;
      counter.tally = tally;
      while (done < end) {
        const bytes = Math.min(PIECE_BYTES, end - done);
        piece.fill(0, bytes, bytes + 4).set(frame.subarray(done, (done += bytes)));
        encoder.encode(view, Math.ceil(bytes / unitBytes) * unitBytes);
      }
    };
    for (const index of indices.toSorted((a, b) => startOf(a) - startOf(b))) {
      codeUpTo(startOf(index), unscored);
      codeUpTo(startOf(index) + parts[index].data.length, tallies[index]);
    }
    if (done < frame.length) counter.tally = unscored;
    encoder.flush();
    encoder.reset();
  }
  return tallies;
}
