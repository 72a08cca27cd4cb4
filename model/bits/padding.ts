// Bytes of 00 or ff after a frame or a container, as a DMA buffer or erased flash leaves them.
import { DataError } from '../errors.js';

export function isPadding(byte: number): boolean {
  return byte === 0x00 || byte === 0xff;
}

/** Where the bytes that may be padding start, among those before `end`. */
export function paddingStart(bytes: Uint8Array, end = bytes.length): number {
  let start = end;
  while (start > 0 && isPadding(bytes[start - 1])) start--;
  return start;
}

/** For a message: "3 bytes of ff". */
export function describePadding(padding: Uint8Array): string {
  const kinds = ['00', 'ff'].filter((kind) => padding.includes(parseInt(kind, 16)));
  return `${padding.length} byte${padding.length === 1 ? '' : 's'} of ${kinds.join(' and ')}`;
}

/** What to add to the refusal of a frame that ends in such bytes. */
export function paddingHint(frame: Uint8Array): string | undefined {
  const padding = frame.subarray(paddingStart(frame));
  if (padding.length === 0) return undefined;
  return `it ends in ${describePadding(padding)}, likely padding: cut the file to the frame's length`;
}

/** Runs a decoder that takes no padding, and names padding as the likely cause of its refusal. */
export function suspectingPadding<Result>(frame: Uint8Array, decode: () => Result): Result {
  try {
    return decode();
  } catch (error) {
    const hint = error instanceof DataError && paddingHint(frame);
    throw hint ? new DataError(`${error.message}; ${hint}`) : error;
  }
}

export function afterPadding(bytes: Uint8Array): Uint8Array {
  let at = 0;
  while (at < bytes.length && isPadding(bytes[at])) at++;
  return bytes.subarray(at);
}
