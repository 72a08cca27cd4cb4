// The data and the verdicts of readPlainFrame, piece by piece.
import { BitQueue, PIECE_BYTES } from '../bits/queue.js';
import { type FittedCode, LEAD, SEAL } from './frame/code.js';
import { damagedFrame } from './frame/damage.js';
import { type Row, rowsOf, type UnitDecoder } from './frame/fast-codewords.js';
import { kindOf } from './kind.js';

/** Input is copied in ever larger bites, so that a short frame in a long chunk costs little. */
const FIRST_BITE_BYTES = 64;
/** A decoder may run past a piece by a run and so many units: a round of channels, or a batch. */
const SPARE_UNITS = 256;

/** Reads one frame after another, and finds each one's end. */
export class FittedFrameReader {
  private readonly input = new BitQueue(128);
  /** The newest unit stays here, since the ending may shorten it. */
  private readonly output: BitQueue;
  private readonly units: UnitDecoder;
  private readonly end: Row;
  /** Where the next codeword starts in `input`; undefined before a frame's first byte. */
  private position: number | undefined;
  private biteBytes = FIRST_BITE_BYTES;

  constructor(private readonly code: FittedCode) {
    this.output = new BitQueue(8 * code.unitBytes * (code.fullRun + SPARE_UNITS));
    this.units = kindOf(code.profile).decoder(code);
    [this.end] = rowsOf(code, 'end');
  }

  get isInsideFrame(): boolean {
    return this.position !== undefined;
  }

  /** Forgets the frame so far, as is needed after a DataError. */
  reset(): void {
    this.input.clear();
    this.output.clear();
    this.units.reset();
    this.position = undefined;
    this.biteBytes = FIRST_BITE_BYTES;
  }

  /** Yields the frame's data. If the frame ends within `chunk`, returns the bytes after it. */
  *read(chunk: Uint8Array): Generator<Uint8Array, Uint8Array | undefined> {
    const { input } = this;
    for (let at = 0; at < chunk.length;) {
      const bite = chunk.subarray(at, at + this.biteBytes);
      at += bite.length;
      this.biteBytes = Math.min(PIECE_BYTES, 2 * this.biteBytes);
      input.addBytes(bite);
      const position = yield* this.decodeFrom(this.position ?? this.afterLead());
      const endBytes = this.endOfFrame(position);
      if (endBytes !== undefined) {
        const rest = chunk.subarray(at - ((input.length >>> 3) - endBytes));
        const last = this.lastPiece(position);
        this.reset();
        yield last;
        return rest;
      }
      input.drop(position >>> 3);
      this.position = position & 7;
    }
    return undefined;
  }

  private afterLead(): number {
    if (this.input.field(0, LEAD.bits) !== LEAD.value) throw damagedFrame('lead');
    return LEAD.bits;
  }

  private *decodeFrom(start: number): Generator<Uint8Array, number> {
    const { input, output, units } = this;
    for (let position = start; ;) {
      position = units.decode(input, position, output);
      if (output.length < 8 * PIECE_BYTES) return position;
      const settled = (output.length >>> 3) - this.code.unitBytes;
      const bytes = settled - (settled % units.stepBytes);
      units.restore(output.view, bytes);
      yield output.take(bytes);
    }
  }

  /** The bytes of `input` that belong to the frame, if its whole end codeword is at `position`. */
  private endOfFrame(position: number): number | undefined {
    const { header, headerBits, payloadBits } = this.end;
    const next = position + headerBits + payloadBits;
    const isThere = next <= this.input.length && this.input.field(position, headerBits) === header;
    return isThere ? (next + 7) >>> 3 : undefined;
  }

  private lastPiece(position: number): Uint8Array {
    const { input, output, end } = this;
    const { unitBytes } = this.code;
    const zeros = -(position + end.headerBits + end.payloadBits) & 7;
    const ending = input.field(position + end.headerBits, end.payloadBits + zeros);
    const tail = ending >>> (SEAL.bits + zeros);
    const bytes = output.length >>> 3;
    const isSealed = ending === ((tail << SEAL.bits) | SEAL.value) << zeros;
    if (!isSealed || tail >= unitBytes || (tail > 0 && bytes === 0)) throw damagedFrame('ending');
    this.units.restore(output.view, bytes);
    return output.bytes.slice(0, tail === 0 ? bytes : bytes - unitBytes + tail);
  }
}
