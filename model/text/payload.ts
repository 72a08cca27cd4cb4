// The payload of a text archive, as docs/formats.md lays it out. It has a CRC of its own, so that
// a search can trust it without restoring the text.
import { brotliCompressSync, brotliDecompressSync, constants, crc32 } from 'node:zlib';
import { concatBytes } from '../bits/streams.js';
import { viewOf } from '../bytes.js';
import { damagedContainer, type Tally, withCrc, withoutCrc } from '../container/format.js';
import type { UnsizedPayload } from '../container/trailer-search.js';
import { parseCode, ReverseCode } from '../delimiter/code.js';
import { UsageError } from '../errors.js';
import { Dictionary } from './dictionary.js';
import { MAX_ARCHIVE_BYTES, MAX_TEXT_BYTES } from './limits.js';

/** The dictionary lists the common tokens, then those that occur twice, then those seen once. */
export interface Layout {
  /** The number that stands for the next token of those that occur once. */
  onceNumber: number;
  /** The number that stands for the next token of those that occur twice, at its first place. */
  twiceNumber: number;
  firstTwice: number;
  firstOnce: number;
  entries: number;
}

export interface TextArchive {
  code: ReverseCode;
  layout: Layout;
  dictionary: Dictionary;
  /** The tokens' numbers, as an ordinary frame of `code`. */
  body: Uint8Array;
}

const NUMBER_FIELDS = 7;
/** The numbers, then a byte for the dictionary's storage and one for the length of the code's name. */
const FIXED_BYTES = 4 * NUMBER_FIELDS + 2;
const PLAIN = 0;
const BROTLI = 1;

function deflated(dictionary: Uint8Array): Uint8Array {
  // The top quality takes seconds for each MB.
  const quality = dictionary.length <= 4 << 20 ? 11 : 5;
  const params = { [constants.BROTLI_PARAM_QUALITY]: quality };
  return brotliCompressSync(dictionary, { params });
}

function inflated(stored: Uint8Array, length: number): Uint8Array {
  try {
    // Memory is taken as output appears, never on the word of `length`.
    return brotliDecompressSync(stored, { maxOutputLength: Math.min(length, MAX_ARCHIVE_BYTES) });
  } catch {
    throw damagedContainer('its dictionary does not unpack');
  }
}

export function writePayload(
  { code, layout, body }: Omit<TextArchive, 'dictionary'>,
  dictionary: Uint8Array,
  plain: boolean,
): Uint8Array {
  const stored = plain ? dictionary : deflated(dictionary);
  const { onceNumber, twiceNumber, firstTwice, firstOnce, entries } = layout;
  const fixed = new Uint8Array(FIXED_BYTES);
  [
    onceNumber,
    twiceNumber,
    firstTwice,
    firstOnce,
    entries,
    dictionary.length,
    stored.length,
  ].forEach((number, field) => viewOf(fixed).setUint32(4 * field, number));
  fixed.set([plain ? PLAIN : BROTLI, code.name.length], 4 * NUMBER_FIELDS);
  return withCrc(concatBytes([fixed, Buffer.from(code.name), stored, body]));
}

function storedCode(name: Uint8Array): ReverseCode {
  try {
    const code = parseCode(String.fromCharCode(...name));
    if (code instanceof ReverseCode) return code;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
  }
  throw damagedContainer('it names no reverse code');
}

function readPayload(sealed: Uint8Array): TextArchive {
  const payload = withoutCrc(sealed);
  if (!payload || payload.length < FIXED_BYTES) {
    throw damagedContainer('its coded text is cut short or fails its CRC');
  }
  const [onceNumber, twiceNumber, firstTwice, firstOnce, entries, plainBytes, storedBytes] =
    Array.from({ length: NUMBER_FIELDS }, (_, field) => viewOf(payload).getUint32(4 * field));
  const [storage, nameBytes] = payload.subarray(4 * NUMBER_FIELDS);
  const dictionaryStart = FIXED_BYTES + nameBytes;
  const bodyStart = dictionaryStart + storedBytes;
  const sharedAreCommon =
    Math.max(onceNumber, twiceNumber) < firstTwice && onceNumber !== twiceNumber;
  const ordered = sharedAreCommon && firstTwice <= firstOnce && firstOnce <= entries;
  if (
    !ordered ||
    storage > BROTLI ||
    bodyStart >= payload.length ||
    plainBytes > MAX_ARCHIVE_BYTES
  ) {
    throw damagedContainer('its dictionary has impossible sizes');
  }
  const stored = payload.subarray(dictionaryStart, bodyStart);
  const bytes = storage === PLAIN ? stored : inflated(stored, plainBytes);
  if (bytes.length !== plainBytes)
    throw damagedContainer('its dictionary is not of the stated size');
  return {
    code: storedCode(payload.subarray(FIXED_BYTES, dictionaryStart)),
    layout: { onceNumber, twiceNumber, firstTwice, firstOnce, entries },
    dictionary: new Dictionary(bytes, entries),
    body: payload.subarray(bodyStart),
  };
}

const CRC_BYTES = 4;

/** Gathers a payload, whose own CRC shows where it ends. */
export class TextPayload implements UnsizedPayload {
  readonly lastZeros = CRC_BYTES + 1;
  private readonly chunks: Uint8Array[] = [];
  private length = 0;
  /** The last bytes, which may be the CRC, and the CRC of all before them. */
  private last: Uint8Array = new Uint8Array(0);
  private crc = 0;

  push(chunk: Uint8Array): Uint8Array[] {
    this.length += chunk.length;
    if (this.length > MAX_ARCHIVE_BYTES)
      throw damagedContainer('it is larger than any text archive');
    this.chunks.push(chunk);
    const unchecked = concatBytes([this.last, chunk]);
    if (unchecked.length > CRC_BYTES) this.crc = crc32(unchecked.subarray(0, -CRC_BYTES), this.crc);
    this.last = unchecked.subarray(-CRC_BYTES);
    return [];
  }

  /** No text is 2^32 bytes long, and the body does not end in two bytes of 0. */
  mayEndAt(bytes: Uint8Array, at: number): boolean {
    if (bytes[at + 2] !== 0 || bytes[at + 3] !== 0) return false;
    return bytes[at - CRC_BYTES - 1] !== 0 || bytes[at - CRC_BYTES - 2] !== 0;
  }

  judge(stated: Tally): ReturnType<UnsizedPayload['judge']> {
    const isSealed = this.length > FIXED_BYTES && viewOf(this.last).getUint32(0) === this.crc;
    return isSealed && stated.length <= MAX_TEXT_BYTES ? 'intact' : 'no end';
  }

  open(): TextArchive {
    return readPayload(concatBytes(this.chunks.splice(0)));
  }
}
