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

interface Placed {
  /** Its place in the list of parts. */
  index: number;
  start: number;
  end: number;
}

/** The frames that the parts were cut from, each up to its last part, and those parts in order. */
function framesOf(parts: readonly Stretch[]): { frame: Uint8Array; placed: Placed[] }[] {
  const buffers = [...new Set(parts.map(({ data }) => data.buffer))];
  const frames = new Map<string, { first: Uint8Array; placed: Placed[] }>();
  parts.forEach(({ data, past }, index) => {
    const [first, start] = [past ?? data, past?.length ?? 0];
    const key = `${buffers.indexOf(data.buffer)}:${first.byteOffset}`;
    const known = frames.get(key) ?? { first, placed: [] };
    known.placed.push({ index, start, end: start + data.length });
    frames.set(key, known);
  });
  return [...frames.values()].map(({ first, placed }) => ({
    frame: new Uint8Array(
      first.buffer,
      first.byteOffset,
      Math.max(...placed.map(({ end }) => end)),
    ),
    placed: placed.toSorted((a, b) => a.start - b.start),
  }));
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
  for (const { frame, placed } of framesOf(parts)) {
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
    for (const [at, { index, start, end }] of placed.entries()) {
      // A file that was given twice is coded once.
      if (start === placed[at - 1]?.start) tallies[index] = tallies[placed[at - 1].index];
      codeUpTo(start, unscored);
      codeUpTo(end, tallies[index]);
    }
    encoder.flush();
    encoder.reset();
  }
  return tallies;
}
