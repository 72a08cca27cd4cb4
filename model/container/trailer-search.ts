// A version-1 payload has no length field, and may hold any bytes, even another container. So it
// ends at the first trailer that proves right for it, and that is followed by nothing but padding
// up to the next magic or the input's end. Both tests are needed: the trailer of no data is all zeros.
import { DataError } from '../errors.js';
import {
  damagedContainer,
  startsLikeHeader,
  strayBytesAfter,
  Tally,
  TRAILER_BYTES,
} from './format.js';
import { isPadding } from '../bits/padding.js';
import type { Input, Reading } from './input.js';

/** A payload that learns from outside where it ends. */
export interface UnsizedPayload {
  /** It ends in at most this many bytes of 0. */
  readonly lastZeros: number;
  push(chunk: Uint8Array): Iterable<Uint8Array>;
  /** A quick test that rules out most places. `bytes` follow those pushed, and a trailer is at `at`. */
  mayEndAt(bytes: Uint8Array, at: number): boolean;
  /** How the payload would turn out if it ended with the bytes pushed. */
  judge(stated: Tally): 'intact' | 'wrong CRC' | 'no end';
}

export function failedCrc(): DataError {
  return damagedContainer('the data fails its CRC');
}

/** The first place from `first` to `last` where a trailer may start. Its length starts with 00 00. */
function nextPlace(
  payload: UnsizedPayload,
  bytes: Uint8Array,
  first: number,
  last: number,
): number | undefined {
  for (let at = first; at <= last; at++) {
    if (bytes[at + 1] !== 0) at++;
    else if (bytes[at] === 0) {
      for (const start = at; at <= last && bytes[at + 1] === 0; at++) {
        if (at <= start + payload.lastZeros && payload.mayEndAt(bytes, at)) return at;
      }
    }
  }
  return undefined;
}

/** Reads the trailer at hand and its padding, if the input's end or a container comes next. */
function* takeIfLast(input: Input): Reading<boolean> {
  const trailer = input.take(TRAILER_BYTES);
  const padding = yield* input.takePadding();
  const next = yield* input.peek(TRAILER_BYTES);
  if (startsLikeHeader(next) || isPadding(next[0])) return true;
  input.putBack(trailer, padding);
  return false;
}

/**
 * Pushes the payload, has `finish` end it, and reads the trailer. Where no trailer proves right,
 * the input's last bytes count as one, so that `finish` names the damage.
 */
export function* readUnsized(
  input: Input,
  payload: UnsizedPayload,
  finish: (stated: Tally) => Iterable<Uint8Array>,
): Reading {
  // Past a place that looked like the end, a fault is better explained by what was wrong there.
  let likelyCause: DataError | undefined;
  try {
    for (let first = 0; ; first = 1) {
      const bytes = yield* input.peek(first + TRAILER_BYTES);
      const last = bytes.length - TRAILER_BYTES;
      if (last < 0) throw damagedContainer('it is cut short');
      if (last < first) return yield* finish(Tally.fromTrailer(input.take(TRAILER_BYTES)));
      const place = nextPlace(payload, bytes, first, last);
      yield* payload.push(input.take(place ?? last));
      if (place === undefined) continue;

      const stated = Tally.fromTrailer(bytes.subarray(place));
      const verdict = payload.judge(stated);
      if (verdict === 'wrong CRC') likelyCause = failedCrc();
      if (verdict !== 'intact') continue;
      if (yield* takeIfLast(input)) {
        likelyCause = undefined;
        return yield* finish(stated);
      }
      likelyCause = strayBytesAfter(input.position + TRAILER_BYTES);
    }
  } catch (error) {
    const isDamage = error instanceof DataError && error.message.startsWith('damaged');
    throw isDamage ? (likelyCause ?? error) : error;
  }
}
