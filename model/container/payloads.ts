// How each kind of container is restored, from the end of its header to the end of its trailer.
import {
  type EndingFormat,
  endingFormat,
  findEnding,
  MAX_ENDING_BYTES,
} from '../binomial/ending.js';
import { FastFrameDecoder } from '../binomial/fast/decoder.js';
import type { CodeTable } from '../binomial/table.js';
import { DataError } from '../errors.js';
import type { FittedCode } from '../fitted/frame/code.js';
import { FittedFrameReader } from '../fitted/frame-reader.js';
import { TextPayload } from '../text/payload.js';
import { restoreText } from '../text/restore.js';
import { type ContainerHeader, damagedContainer, Tally, TRAILER_BYTES } from './format.js';
import type { Input, Reading } from './input.js';
import { storedFittedCode, storedTable } from './scheme.js';
import { failedCrc, readUnsized, type UnsizedPayload } from './trailer-search.js';

/** Passes a container's data on, and holds it to what the trailer states. */
export class CheckedData {
  readonly tally = new Tally();

  *pass(output: Iterable<Uint8Array>, statedLength = Infinity): Iterable<Uint8Array> {
    for (const piece of withContainerWording(output)) {
      this.tally.add(piece);
      if (this.tally.length > statedLength) {
        throw damagedContainer('it is cut or changed, and holds more than it states');
      }
      if (piece.length > 0) yield piece;
    }
  }

  *passLast(output: Iterable<Uint8Array>, stated: Tally): Iterable<Uint8Array> {
    yield* this.pass(output, stated.length);
    if (this.tally.length < stated.length) throw damagedContainer('it holds less than it states');
    if (this.tally.crc !== stated.crc) throw failedCrc();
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

class BinomialPayload implements UnsizedPayload {
  readonly lastZeros = 0;
  private readonly frame: FastFrameDecoder;
  private readonly ending: EndingFormat;
  private readonly data = new CheckedData();

  constructor(
    table: CodeTable,
    private readonly statedBytes?: number,
  ) {
    this.frame = new FastFrameDecoder(table);
    this.ending = endingFormat(table.n);
  }

  push(chunk: Uint8Array): Iterable<Uint8Array> {
    return this.data.pass(this.frame.push(chunk), this.statedBytes);
  }

  mayEndAt(bytes: Uint8Array, at: number): boolean {
    if (at >= MAX_ENDING_BYTES && !findEnding(bytes, at, this.ending)) return false;
    return this.couldReach(Tally.fromTrailer(bytes.subarray(at)), at);
  }

  judge(stated: Tally): ReturnType<UnsizedPayload['judge']> {
    if (!this.couldReach(stated, 0)) return 'no end';
    const tally = this.data.tally.copy();
    const ends = this.frame.wouldEnd((piece) => tally.add(piece));
    if (!ends || tally.length !== stated.length) return 'no end';
    return tally.crc === stated.crc ? 'intact' : 'wrong CRC';
  }

  finish(stated: Tally): Iterable<Uint8Array> {
    return this.data.passLast(this.frame.finish(), stated);
  }

  private couldReach(stated: Tally, moreCodeBytes: number): boolean {
    const missing = stated.length - this.data.tally.length;
    return missing >= 0 && missing <= this.frame.mostToCome(moreCodeBytes);
  }
}

/** A version-2 frame shows its own end, so its trailer needs no search. */
function* readFitted(input: Input, code: FittedCode, statedBytes?: number): Reading {
  const frame = new FittedFrameReader(code);
  const data = new CheckedData();
  let rest: Uint8Array | undefined;
  function* decode(bytes: Uint8Array): Iterable<Uint8Array> {
    rest = yield* frame.read(bytes);
    input.take(bytes.length - (rest?.length ?? 0));
  }
  while (!rest) {
    const bytes = yield* input.peek();
    if (bytes.length === 0) break;
    yield* data.pass(decode(bytes), statedBytes);
  }
  if ((yield* input.peek(TRAILER_BYTES)).length < TRAILER_BYTES) {
    throw damagedContainer('it is cut short');
  }
  yield* data.passLast([], Tally.fromTrailer(input.take(TRAILER_BYTES)));
}

export function readPayload(input: Input, header: ContainerHeader, statedBytes?: number): Reading {
  if (header.kind === 'fitted')
    return readFitted(input, storedFittedCode(header.settings), statedBytes);
  if (header.kind === 'text') {
    const text = new TextPayload();
    const restore = (stated: Tally): Iterable<Uint8Array> =>
      new CheckedData().passLast(restoreText(text.open()), stated);
    return readUnsized(input, text, restore);
  }
  const frame = new BinomialPayload(storedTable(header.kind, header.settings), statedBytes);
  return readUnsized(input, frame, (stated) => frame.finish(stated));
}
