import { concatBytes } from './streams.js';

/**
 * Codes one frame piece by piece. Output comes as a sequence, since a few bytes of runs can stand
 * for megabytes; read each sequence to its end before the next call.
 */
export interface FrameCoder {
  push(chunk: Uint8Array): Iterable<Uint8Array>;
  finish(): Iterable<Uint8Array>;
}

export function codeWhole(coder: FrameCoder, input: Uint8Array): Uint8Array {
  return concatBytes([...coder.push(input), ...coder.finish()]);
}

export type ByteSource = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Runs a stream through a coder. */
export async function* codeStream(
  coder: FrameCoder,
  source: ByteSource,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of source) yield* coder.push(chunk);
  yield* coder.finish();
}
