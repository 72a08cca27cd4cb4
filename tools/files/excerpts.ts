// Evenly spread pieces of data that is too large to work on whole.
import { open } from 'node:fs/promises';
import { gcd, span } from '../../model/arithmetic.js';
import { concatBytes } from '../../model/bits/streams.js';
import { sampleLayout } from '../../model/bits/sample-format.js';
import type { Layout } from '../../model/input/reading.js';
import { fileError, inputName } from './file-errors.js';

export interface ExcerptPlan {
  /** Data of no more than this is one excerpt, whole. */
  bytes: number;
  /** Longer data gives this many, evenly spread, that share the `bytes`. */
  count: number;
}

export interface Stretch {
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

export function stretchesOf(total: number, plan: ExcerptPlan, layout: Layout): Stretch[] {
  if (total <= plan.bytes) return [{ start: 0, length: total }];
  const period = periodOf(layout);
  const length = excerptLength(plan, period);
  const step = (total - length) / Math.max(1, plan.count - 1);
  const starts = span(0, plan.count - 1).map(
    (index) => Math.floor((index * step) / period) * period,
  );
  return [...new Set(starts)].map((start) => ({ start, length }));
}

export async function readStretches(
  path: string,
  offset: number,
  stretches: Stretch[],
): Promise<Uint8Array[]> {
  try {
    const file = await open(path);
    const read = async ({ start, length }: Stretch): Promise<Uint8Array> => {
      const { buffer, bytesRead } = await file.read(
        new Uint8Array(length),
        0,
        length,
        offset + start,
      );
      return buffer.subarray(0, bytesRead);
    };
    return await Promise.all(stretches.map(read)).finally(() => file.close());
  } catch (error) {
    throw fileError(error, 'read', inputName(path));
  }
}

/** For a pipe, whose length shows only at its end: keeps every piece, then every second, and so on. */
export async function thinStream(
  chunks: AsyncIterable<Uint8Array>,
  plan: ExcerptPlan,
  layout: Layout,
): Promise<{ excerpts: Uint8Array[]; totalBytes: number }> {
  const period = periodOf(layout);
  const length = excerptLength(plan, period);
  let step = Math.ceil(length / period) * period;
  let pieces: Uint8Array[] = [];
  let whole: Uint8Array[] = [];
  let totalBytes = 0;
  for await (const chunk of chunks) {
    const end = totalBytes + chunk.length;
    if (end > plan.bytes) whole = [];
    else whole.push(chunk);
    for (let index = Math.floor(totalBytes / step); index * step < end; index++) {
      const from = index * step - totalBytes;
      const part = chunk.subarray(Math.max(0, from), Math.max(0, from + length));
      if (part.length > 0) pieces[index] = concatBytes([pieces[index] ?? new Uint8Array(), part]);
    }
    for (; pieces.length > plan.count; step *= 2)
      pieces = pieces.filter((_, index) => index % 2 === 0);
    totalBytes = end;
  }
  return { excerpts: totalBytes > plan.bytes ? pieces : [concatBytes(whole)], totalBytes };
}
