// The envelope of every container: a header, a payload, and a trailer. Length and CRC come last,
// so that a container can be written into a pipe. docs/formats.md has the layout.
import { crc32 } from 'node:zlib';
import { concatBytes } from '../bits/streams.js';
import { viewOf } from '../bytes.js';
import { DataError } from '../errors.js';

export const MAGIC = Uint8Array.of(0x89, 0x42, 0x4d, 0x58);
const VERSION = 1;
/** Magic, version, kind and the length of the settings. */
const FIXED_BYTES = 8;
const CRC_BYTES = 4;
export const TRAILER_BYTES = 12;

/** A kind is stored as its place in this list, so new ones go at the end. */
const KINDS = ['b', 'e', 'bg', 'bv', 'eg', 'ev', 'be', 'tuned', 'text', 'fitted'] as const;

export interface ContainerHeader {
  kind: (typeof KINDS)[number];
  settings: Uint8Array;
}

export function damagedContainer(cause: string): DataError {
  return new DataError(`damaged container: ${cause}; get an intact copy`);
}

export function strayBytesAfter(length: number): DataError {
  return new DataError(
    `what follows the first ${length} bytes is neither a container nor padding of 00 or ff; cut it off`,
  );
}

export function withCrc(bytes: Uint8Array): Uint8Array {
  const sealed = concatBytes([bytes, new Uint8Array(CRC_BYTES)]);
  viewOf(sealed).setUint32(bytes.length, crc32(bytes));
  return sealed;
}

/** The inverse of `withCrc`; undefined if the CRC is wrong. */
export function withoutCrc(sealed: Uint8Array): Uint8Array | undefined {
  if (sealed.length < CRC_BYTES) return undefined;
  const bytes = sealed.subarray(0, -CRC_BYTES);
  return viewOf(sealed).getUint32(bytes.length) === crc32(bytes) ? bytes : undefined;
}

export function writeHeader({ kind, settings }: ContainerHeader): Uint8Array {
  const length = [settings.length >>> 8, settings.length & 0xff];
  return withCrc(Uint8Array.of(...MAGIC, VERSION, KINDS.indexOf(kind), ...length, ...settings));
}

/** Whether these bytes, as far as they go, are the magic. */
export function startsLikeHeader(bytes: Uint8Array): boolean {
  return bytes.subarray(0, MAGIC.length).every((byte, at) => byte === MAGIC[at]);
}

/** Splits the header off a container's first bytes; undefined while it is not all there. */
export function readHeader(start: Uint8Array): [ContainerHeader, rest: Uint8Array] | undefined {
  if (!startsLikeHeader(start)) {
    throw new DataError(
      "not a binomix container; make one with `binomix compress` (for search, with --method text; a frame of integers needs --code), or decompress a bare frame with --raw and its core's options",
    );
  }
  if (start.length < FIXED_BYTES) return undefined;
  const [version, kindIndex] = start.subarray(MAGIC.length);
  if (version !== VERSION) {
    throw new DataError(`a container of version ${version}: damaged, or it needs a later binomix`);
  }
  const length = FIXED_BYTES + viewOf(start).getUint16(FIXED_BYTES - 2) + CRC_BYTES;
  if (start.length < length) return undefined;
  const header = withoutCrc(start.subarray(0, length));
  if (!header) throw damagedContainer('its header fails its CRC');
  const kind = KINDS.at(kindIndex);
  if (!kind) throw new DataError(`a container of kind ${kindIndex}: it needs a later binomix`);
  return [{ kind, settings: header.subarray(FIXED_BYTES) }, start.subarray(length)];
}

export function startsWithHeader(bytes: Uint8Array): boolean {
  try {
    return readHeader(bytes) !== undefined;
  } catch (error) {
    if (error instanceof DataError) return false;
    throw error;
  }
}

/** The length and CRC-32 of the original data, which the trailer holds. */
export class Tally {
  length = 0;
  crc = 0;

  static fromTrailer(trailer: Uint8Array): Tally {
    const tally = new Tally();
    tally.length = Number(viewOf(trailer).getBigUint64(0));
    tally.crc = viewOf(trailer).getUint32(8);
    return tally;
  }

  copy(): Tally {
    return Object.assign(new Tally(), this);
  }

  add(data: Uint8Array): void {
    this.length += data.length;
    // Given an empty buffer, zlib may start the CRC afresh.
    if (data.length > 0) this.crc = crc32(data, this.crc);
  }

  toTrailer(): Uint8Array {
    const trailer = new Uint8Array(TRAILER_BYTES);
    viewOf(trailer).setBigUint64(0, BigInt(this.length));
    viewOf(trailer).setUint32(8, this.crc);
    return trailer;
  }
}
