// What the trailers in a file state, found without decoding it.
import { concatBytes } from '../bits/streams.js';
import { piecesOf } from '../bits/queue.js';
import { paddingStart } from '../bits/padding.js';
import { MAGIC, Tally, TRAILER_BYTES } from './format.js';

/** The longest run of the largest blocks is 2^19 bytes, and its codeword is longer than a byte. */
const MAX_EXPANSION = 2 ** 19;

/**
 * What each trailer states that could stand before `end`, with only padding between. A CRC may
 * end in 00 or ff too, so there can be several. The byte before a trailer, a frame's last, is not 0.
 */
function lengthsBefore(bytes: Uint8Array, end: number, fileBytes: number): number[] {
  const first = paddingStart(bytes, end);
  const lengths: number[] = [];
  for (
    let at = Math.max(1, first - TRAILER_BYTES);
    at <= Math.min(first, end - TRAILER_BYTES);
    at++
  ) {
    if (bytes[at - 1] !== 0) lengths.push(Tally.fromTrailer(bytes.subarray(at)).length);
  }
  return lengths.filter((length) => length <= fileBytes * MAX_EXPANSION);
}

/** Of bytes already searched, those that may yet be a trailer or the start of a magic. */
function worthKeeping(bytes: Uint8Array): Uint8Array {
  const end = Math.max(0, bytes.length - MAGIC.length + 1);
  const first = paddingStart(bytes, end);
  const around = bytes.subarray(
    Math.max(0, first - TRAILER_BYTES - 1),
    Math.min(end, first + TRAILER_BYTES),
  );
  return concatBytes([around, bytes.subarray(end)]);
}

/**
 * A length that no binomial container in the file exceeds by its trailer, which stands before a
 * magic or the file's end. Undefined if the file does not end in a trailer.
 */
export function mostStatedBytes(file: Iterable<Uint8Array>): number | undefined {
  let kept: Uint8Array = new Uint8Array(0);
  let most = 0;
  let fileBytes = 0;
  for (const chunk of file) {
    for (const piece of piecesOf(chunk)) {
      const bytes = Buffer.concat([kept, piece]);
      fileBytes += piece.length;
      for (let at = bytes.indexOf(MAGIC); at >= 0; at = bytes.indexOf(MAGIC, at + 1)) {
        most = Math.max(most, ...lengthsBefore(bytes, at, fileBytes));
      }
      kept = worthKeeping(bytes);
    }
  }
  const last = lengthsBefore(kept, kept.length, fileBytes);
  return last.length > 0 ? Math.max(most, ...last) : undefined;
}
