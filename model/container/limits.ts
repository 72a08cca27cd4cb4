// A few bytes of runs can stand for megabytes, so a decoder's output is bounded as it appears.
import type { FrameCoder } from '../bits/frame-coder.js';
import { DataError } from '../errors.js';

export interface Limits {
  /** The most to restore from the whole input. */
  maxBytes?: number;
  /** The end of the message that refuses more. */
  cure?: string;
  /** No container in the input states more than this; see stated-length.ts. */
  statedBytes?: number;
}

/** Counts the output from `what`, such as "the frame", and passes it on up to the limit. */
function limiter(
  what: string,
  { maxBytes = Infinity, cure = 'raise maxBytes, or stream it' }: Limits,
): <Piece extends Uint8Array | undefined>(output: Iterable<Piece>) => Generator<Piece> {
  let total = 0;
  return function* (output) {
    for (const piece of output) {
      total += piece?.length ?? 0;
      if (total > maxBytes)
        throw new DataError(`${what} holds more than ${maxBytes} bytes; ${cure}`);
      yield piece;
    }
  };
}

export function limited(
  output: Generator<Uint8Array | undefined>,
  what: string,
  limits: Limits,
): Generator<Uint8Array | undefined> {
  return limiter(what, limits)(output);
}

export function limitedCoder(coder: FrameCoder, what: string, limits: Limits): FrameCoder {
  const limit = limiter(what, limits);
  return { push: (chunk) => limit(coder.push(chunk)), finish: () => limit(coder.finish()) };
}
