// Evenly spread pieces of data that is too large to work on whole.
import { gcd, span } from '../arithmetic.js';
import { sampleLayout } from '../bits/sample-format.js';
import { concatBytes } from '../bits/streams.js';
import type { Layout } from './reading.js';

export interface ExcerptPlan {
  /** Data of no more than this is one excerpt, whole. */
  bytes: number;
  /** Longer data gives this many, evenly spread, that share the `bytes`. */
  count: number;
}

export interface Extent {
  start: number;
  length: number;
}

/** Where nothing is stated: a multiple of every sample's width, for the usual channel counts. */
const USUAL_PERIOD = 192;

/** An excerpt starts at a multiple of this, so at a row, or at a sample of the first channel. */
function periodOf({ rowBits, samples, channels }: Layout): number {
  if (rowBits) return rowBits / 8;
  const frame = (samples ? sampleLayout(samples).bytes : USUAL_PERIOD) * (channels ?? 1);
  return channels ? frame : (frame * USUAL_PERIOD) / gcd(frame, USUAL_PERIOD);
}

function excerptLength({ bytes, count }: ExcerptPlan, period: number): number {
  const share = Math.max(1, Math.floor(bytes / count));
  return share < period ? share : share - (share % period);
}

export function stretchesOf(total: number, plan: ExcerptPlan, layout: Layout): Extent[] {
  if (total <= plan.bytes) return [{ start: 0, length: total }];
  const period = periodOf(layout);
  const length = excerptLength(plan, period);
  const step = (total - length) / Math.max(1, plan.count - 1);
  const starts = span(0, plan.count - 1).map(
    (index) => Math.floor((index * step) / period) * period,
  );
  return [...new Set(starts)].map((start) => ({ start, length }));
}

/** For a stream, whose length shows only at its end: keeps every piece, then every second, and so on. */
export class StreamExcerpts {
  length = 0;
  private readonly pieceBytes: number;
  private step: number;
  private pieces: Uint8Array[] = [];
  private whole: Uint8Array[] = [];

  constructor(
    private readonly plan: ExcerptPlan,
    layout: Layout = {},
  ) {
    const period = periodOf(layout);
    this.pieceBytes = excerptLength(plan, period);
    this.step = Math.ceil(this.pieceBytes / period) * period;
  }

  add(chunk: Uint8Array): void {
    const { plan, step, pieces } = this;
    const end = this.length + chunk.length;
    if (end > plan.bytes) this.whole = [];
    else this.whole.push(concatBytes([chunk]));
    for (let index = Math.floor(this.length / step); index * step < end; index++) {
      const from = index * step - this.length;
      const part = chunk.subarray(Math.max(0, from), Math.max(0, from + this.pieceBytes));
      if (part.length > 0) pieces[index] = concatBytes([pieces[index] ?? new Uint8Array(), part]);
    }
    for (; this.pieces.length > plan.count; this.step *= 2) {
      this.pieces = this.pieces.filter((_, index) => index % 2 === 0);
    }
    this.length = end;
  }

  get excerpts(): Uint8Array[] {
    return this.length > this.plan.bytes ? this.pieces : [concatBytes(this.whole)];
  }
}
