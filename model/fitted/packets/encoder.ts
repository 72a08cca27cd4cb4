import type { FrameCoder } from '../../bits/frame-coder.js';
import { piecesOf } from '../../bits/queue.js';
import { concatBytes } from '../../bits/streams.js';
import type { FittedCode } from '../frame/code.js';
import { FittedEncoder } from '../encoder.js';
import { crcStart, wrapPacket } from './format.js';

/** The bytes of an encoder core with packets. `finish` is its `tlast`, and more frames may follow. */
export class PacketEncoder implements FrameCoder {
  private readonly frame: FittedEncoder;
  private readonly crcStart: number;
  private readonly pieces: Uint8Array[] = [];
  private filled = 0;
  private hasData = false;

  constructor(
    code: FittedCode,
    private readonly packetBytes: number,
    private sequence = 0,
  ) {
    this.frame = new FittedEncoder(code);
    this.crcStart = crcStart(code.profile);
  }

  /** Yields each packet alone. */
  *packets(chunk: Uint8Array): Iterable<Uint8Array> {
    for (let at = 0; at < chunk.length;) {
      const part = chunk.subarray(at, at + this.packetBytes - this.filled);
      this.pieces.push(...this.frame.push(part));
      this.hasData = true;
      this.filled += part.length;
      at += part.length;
      if (this.filled === this.packetBytes) yield this.close();
    }
  }

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    for (const piece of piecesOf(chunk)) yield concatBytes(this.packets(piece));
  }

  finish(): Uint8Array[] {
    const isOpen = this.filled > 0 || !this.hasData;
    this.hasData = false;
    return isOpen ? [this.close()] : [];
  }

  private close(): Uint8Array {
    const frame = concatBytes([...this.pieces.splice(0), ...this.frame.finish()]);
    this.filled = 0;
    return wrapPacket(frame, this.sequence++, this.crcStart);
  }
}
