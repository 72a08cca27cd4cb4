// A few bytes of runs can stand for megabytes, so a decoder's output is bounded as it appears.
import { DataError } from '../errors.js';

export interface Limits {
  /** The most to restore from the whole input. */
  maxBytes?: number;
  /** The end of the message that refuses more. */
  cure?: string;
  /** No container in the input states more than this; see stated-length.ts. */
  statedBytes?: number;
}

/** Passes on the output from `what`, such as "the frame", up to the limit. */
export function* limited(
  output: Generator<Uint8Array | undefined>,
  what: string,
  { maxBytes = Infinity, cure = 'raise maxBytes, or stream it' }: Limits,
): Generator<Uint8Array | undefined> {
  let total = 0;
  for (const piece of output) {
    total += piece?.length ?? 0;
    if (total > maxBytes) throw new DataError(`${what} holds more than ${maxBytes} bytes; ${cure}`);
    yield piece;
  }
}
