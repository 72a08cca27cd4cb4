// Reads excerpts of a file or a pipe.
import { open } from 'node:fs/promises';
import type { Layout } from '../../model/input/reading.js';
import { fileError, inputName } from './file-errors.js';
import { type ExcerptPlan, type Extent, StreamExcerpts } from '../../model/input/excerpts.js';

export async function readStretches(
  path: string,
  offset: number,
  stretches: Extent[],
): Promise<Uint8Array[]> {
  try {
    const file = await open(path);
    const read = async ({ start, length }: Extent): Promise<Uint8Array> => {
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

export async function thinStream(
  chunks: AsyncIterable<Uint8Array>,
  plan: ExcerptPlan,
  layout: Layout,
): Promise<{ excerpts: Uint8Array[]; totalBytes: number }> {
  const kept = new StreamExcerpts(plan, layout);
  for await (const chunk of chunks) kept.add(chunk);
  return { excerpts: kept.excerpts, totalBytes: kept.length };
}
