// The bytes of encodePlainFrame, piece by piece. After `finish`, the next frame can follow.
import type { FrameCoder } from '../bits/frame-coder.js';
import { BitQueue, PIECE_BYTES } from '../bits/queue.js';
import { requireBytes } from '../bytes.js';
import { type FittedCode, LEAD, SEAL } from './frame/code.js';
import { CodewordQueue, type Row, rowsOf, type UnitEncoder } from './frame/fast-codewords.js';
import { kindOf } from './kind.js';

/** No code makes its data four times as long, so the code of this much fits a queue. */
const BATCH_BYTES = PIECE_BYTES / 4;

export class FittedEncoder implements FrameCoder {
  private readonly input = new BitQueue(0);
  private readonly codewords: CodewordQueue;
  private readonly units: UnitEncoder;
  private readonly end: Row;

  constructor(private readonly code: FittedCode) {
    this.codewords = new CodewordQueue(code);
    this.units = kindOf(code.profile).encoder(code, this.codewords);
    [this.end] = rowsOf(code, 'end');
    this.codewords.bits.add(LEAD.value, LEAD.bits);
  }

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    requireBytes(chunk);
    const { input, units } = this;
    const { bits } = this.codewords;
    for (let at = 0; at < chunk.length; at += BATCH_BYTES) {
      input.addBytes(chunk.subarray(at, at + BATCH_BYTES));
      const bytes = (input.length >>> 3) - ((input.length >>> 3) % units.stepBytes);
      units.encode(input.view, bytes);
      input.drop(bytes);
      if (bits.length >= 8 * (PIECE_BYTES / 4)) yield bits.take(bits.length >>> 3);
    }
  }

  *finish(): Iterable<Uint8Array> {
    const { input, units, codewords, end } = this;
    const { unitBytes } = this.code;
    const bytes = input.length >>> 3;
    units.encode(input.view, Math.ceil(bytes / unitBytes) * unitBytes, bytes);
    units.flush?.();
    codewords.add(end, ((bytes % unitBytes) << SEAL.bits) | SEAL.value, end.payloadBits);
    codewords.bits.length += -codewords.bits.length & 7;
    const last = codewords.bits.take(codewords.bits.length >>> 3);
    input.clear();
    units.reset();
    codewords.bits.add(LEAD.value, LEAD.bits);
    yield last;
  }
}
