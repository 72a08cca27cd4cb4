import { concatBytes } from '../bits.js';
import { requireBytes } from '../bytes.js';
import { frameDecoder, frameEncoder } from '../binomial/coders.js';
import type { FrameCoder } from '../binomial/frame.js';
import { type BinomialScheme, schemeTable } from '../binomial/scheme.js';
import { damagedContainer, readHeader, Tally, TRAILER_BYTES, writeHeader } from './format.js';
import { schemeHeader, storedTable } from './scheme.js';
import { DataError } from '../errors.js';
import { TextPayloadDecoder } from '../text/restore.js';

export type ByteSource = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Runs a stream through a coder. */
export async function* codeStream(
  coder: FrameCoder,
  source: ByteSource,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of source) yield* coder.push(chunk);
  yield* coder.finish();
}

/** Writes a container that holds a binomial frame. */
export class ContainerEncoder implements FrameCoder {
  private readonly frame: FrameCoder;
  private readonly tally = new Tally();
  private readonly unsent: Uint8Array[];

  constructor(scheme: BinomialScheme) {
    this.frame = frameEncoder(schemeTable(scheme));
    this.unsent = [writeHeader(schemeHeader(scheme))];
  }

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    this.tally.add(chunk);
    yield* this.unsent.splice(0);
    yield* this.frame.push(chunk);
  }

  *finish(): Iterable<Uint8Array> {
    yield* this.unsent.splice(0);
    yield* this.frame.finish();
    yield this.tally.toTrailer();
  }
}

/** Reads a container of any kind. Its output is proven only when `finish` has run to its end. */
export class ContainerDecoder implements FrameCoder {
  private payload: FrameCoder | undefined;
  /** The header while it is incomplete, then the bytes that may prove to be the trailer. */
  private held: Uint8Array = new Uint8Array(0);
  private readonly tally = new Tally();

  constructor(private readonly maxBytes = Infinity) {}

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    requireBytes(chunk);
    this.held = concatBytes([this.held, chunk]);
    if (!this.payload) {
      const [header, rest] = readHeader(this.held) ?? [];
      if (!header || !rest) return;
      this.payload =
        header.kind === 'text'
          ? new TextPayloadDecoder()
          : frameDecoder(storedTable(header.kind, header.settings));
      this.held = rest;
    }
    const ready = this.held.subarray(0, -TRAILER_BYTES);
    this.held = this.held.slice(ready.length);
    yield* this.tallied(this.payload.push(ready), Infinity);
  }

  *finish(): Iterable<Uint8Array> {
    if (!this.payload || this.held.length < TRAILER_BYTES) {
      throw damagedContainer(
        this.payload || this.held.length > 0 ? 'it is cut short' : 'it is empty',
      );
    }
    const stated = Tally.fromTrailer(this.held);
    yield* this.tallied(this.payload.finish(), stated.length);
    if (this.tally.length < stated.length) throw damagedContainer('it holds less than it states');
    if (this.tally.crc !== stated.crc) throw damagedContainer('the data fails its CRC');
  }

  private *tallied(output: Iterable<Uint8Array>, statedLength: number): Iterable<Uint8Array> {
    for (const piece of withContainerWording(output)) {
      this.tally.add(piece);
      if (this.tally.length > statedLength) throw damagedContainer('it holds more than it states');
      if (this.tally.length > this.maxBytes) {
        throw new DataError(
          `the container holds more than ${this.maxBytes} bytes; raise maxBytes, or stream it`,
        );
      }
      yield piece;
    }
  }
}

/** A frame's decoder suspects the wrong core, which a container rules out. */
function* withContainerWording(output: Iterable<Uint8Array>): Iterable<Uint8Array> {
  try {
    yield* output;
  } catch (error) {
    const cause = error instanceof DataError && /^damaged frame: ([^;]*)/.exec(error.message);
    throw cause ? damagedContainer(`its frame is cut or changed (${cause[1]})`) : error;
  }
}
