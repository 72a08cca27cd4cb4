// Takes excerpts of a pipe.
import type { Layout } from '../../model/input/reading.js';
import { type ExcerptPlan, StreamExcerpts } from '../../model/input/excerpts.js';

export async function thinStream(
  chunks: AsyncIterable<Uint8Array>,
  plan: ExcerptPlan,
  layout: Layout,
): Promise<{ excerpts: Uint8Array[]; totalBytes: number }> {
  const kept = new StreamExcerpts(plan, layout);
  for await (const chunk of chunks) kept.add(chunk);
  return { excerpts: kept.excerpts, totalBytes: kept.length };
}
