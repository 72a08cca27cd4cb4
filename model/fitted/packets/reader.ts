import { crc32 } from 'node:zlib';
import { concatBytes } from '../../bits/streams.js';
import { viewOf } from '../../bytes.js';
import { DataError } from '../../errors.js';
import type { FittedCode } from '../frame/code.js';
import { FittedFrameReader } from '../frame-reader.js';
import {
  CRC_RESIDUE,
  crcStart,
  MARKER,
  PACKET_ALIGNMENT,
  PACKET_CRC_BYTES,
  PACKET_HEADER_BYTES,
} from './format.js';

export interface Packet {
  sequence: number;
  data: Uint8Array;
}

/** Reads one packet after another, each from its marker on, and gives no data before its CRC. */
export class PacketReader {
  private readonly frames: FittedFrameReader;
  private readonly crcStart: number;
  private readonly header = new Uint8Array(PACKET_HEADER_BYTES);
  private pieces: Uint8Array[] = [];
  private dataBytes = 0;
  private crc: number;
  /** The bytes read of this packet, and where its CRC stands once that is known. */
  private taken = 0;
  private crcAt: number | undefined;

  constructor(
    code: FittedCode,
    private readonly packetBytes: number,
  ) {
    this.frames = new FittedFrameReader(code);
    this.crc = this.crcStart = crcStart(code.profile);
  }

  get isInsidePacket(): boolean {
    return this.taken > 0;
  }

  /** Forgets the packet so far, as is needed after a DataError. */
  reset(): void {
    this.frames.reset();
    this.pieces = [];
    this.dataBytes = this.taken = 0;
    this.crc = this.crcStart;
    this.crcAt = undefined;
  }

  /** If the packet ends within `chunk`, gives it and the bytes after it. A DataError says why not. */
  read(chunk: Uint8Array): [Packet, rest: Uint8Array] | undefined {
    let rest = chunk;
    while (rest.length > 0) {
      const used = this.readField(rest);
      this.crc = crc32(rest.subarray(0, used), this.crc);
      this.taken += used;
      rest = rest.subarray(used);
      if (this.crcAt !== undefined && this.taken === this.crcAt + PACKET_CRC_BYTES) {
        return [this.close(), rest];
      }
    }
    return undefined;
  }

  /** Takes at least one byte, and says how many. */
  private readField(bytes: Uint8Array): number {
    const { taken, crcAt } = this;
    if (taken < PACKET_HEADER_BYTES) {
      if (taken < MARKER.length && bytes[0] !== MARKER[taken]) {
        throw new DataError('it does not start with a marker');
      }
      this.header[taken] = bytes[0];
      return 1;
    }
    if (crcAt === undefined) return this.readFrame(bytes);
    if (taken >= crcAt) return Math.min(bytes.length, crcAt + PACKET_CRC_BYTES - taken);
    if (bytes[0] !== 0) throw new DataError('its frame is not followed by zeros');
    return 1;
  }

  private readFrame(bytes: Uint8Array): number {
    const pieces = this.frames.read(bytes);
    let step = pieces.next();
    for (; !step.done; step = pieces.next()) {
      this.pieces.push(step.value);
      this.dataBytes += step.value.length;
      if (this.dataBytes > this.packetBytes) {
        throw new DataError(`it holds more than the ${this.packetBytes} bytes of --packet`);
      }
    }
    if (!step.value) return bytes.length;
    const used = bytes.length - step.value.length;
    this.crcAt = Math.ceil((this.taken + used) / PACKET_ALIGNMENT) * PACKET_ALIGNMENT;
    return used;
  }

  private close(): Packet {
    if (this.crc !== CRC_RESIDUE) throw new DataError('it fails its CRC');
    const sequence = viewOf(this.header).getUint16(MARKER.length);
    const data = this.pieces.length === 1 ? this.pieces[0] : concatBytes(this.pieces);
    this.reset();
    return { sequence, data };
  }
}
