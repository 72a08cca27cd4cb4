// Finds the intact packets in any bytes, in time that is linear in their number.
//
// Decoding from every marker would not do: junk can hold a marker every few bytes, and each can
// parse for a whole packet's length. But a CRC is linear. Divide its register by x^8 for every byte
// so far, and a stretch passes its CRC exactly if a key of its start equals a key of its end. So
// each marker's key is noted, and every byte looks its own up.
import { DataError } from '../../errors.js';
import { isPadding } from '../../bits/padding.js';
import { type FittedCode, LEAD, SEAL, worstRatio } from '../frame/code.js';
import {
  CRC_POLYNOMIAL,
  CRC_RESIDUE,
  crcStart,
  MARKER,
  PACKET_ALIGNMENT,
  PACKET_CRC_BYTES,
  PACKET_HEADER_BYTES,
} from './format.js';
import { type Packet, PacketReader } from './reader.js';

/** More than a packet's fields, its frame's lead and ending, and a partial unit. */
const OVERHEAD_BYTES = 32;
/** The polynomial 1, in a register whose top bit is x^0. */
const ONE = 1 << 31;

const overX = (value: number): number =>
  value < 0 ? ((value ^ CRC_POLYNOMIAL) << 1) | 1 : value << 1;
const timesX = (value: number): number => (value >>> 1) ^ (CRC_POLYNOMIAL & -(value & 1));

function repeated(step: (value: number) => number, times: number, value: number): number {
  return times === 0 ? value : repeated(step, times - 1, step(value));
}

const TOP_BYTE_OVER_X8 = Int32Array.from({ length: 256 }, (_, top) =>
  repeated(overX, 8, top << 24),
);
const overX8 = (value: number): number => (value << 8) ^ TOP_BYTE_OVER_X8[value >>> 24];

export interface Stretch {
  /** Its place in the input. */
  offset: number;
  bytes: number;
}

export interface FoundPacket extends Packet {
  /** What lies between the previous packet and this one, unless that is only padding. */
  junk?: Stretch;
}

export class PacketFinder {
  private readonly reader: PacketReader;
  private readonly longest: number;
  /** The input from `windowOffset` on, as far back as a packet can reach. */
  private window = Buffer.alloc(0);
  private windowOffset = 0;
  private offset = 0;
  private junkOffset: number | undefined;
  private readonly starts = new Map<number, number>();
  /** The register so far, what a byte's first bit adds to it, and its values at a start and an end. */
  private register = 0;
  private weight = repeated(timesX, 31, ONE);
  private startValue: number;
  private endValue = ~CRC_RESIDUE;

  constructor(code: FittedCode, packetBytes: number) {
    this.reader = new PacketReader(code, packetBytes);
    this.longest = Math.ceil(packetBytes * worstRatio(code)) + OVERHEAD_BYTES;
    this.startValue = ~crcStart(code.profile);
  }

  /** What follows the last packet, unless that is only padding. */
  get trailingJunk(): Stretch | undefined {
    return this.junkBefore(this.offset);
  }

  *find(piece: Uint8Array): Iterable<FoundPacket> {
    this.keep(piece);
    const end = this.offset + piece.length;
    while (this.offset < end) {
      const start = this.scanTo(end);
      const packet = start === undefined ? undefined : this.packetFrom(start);
      if (packet) yield packet;
    }
  }

  /** Goes on to `end`, or to just past a stretch that passes its CRC, whose start it gives. */
  private scanTo(end: number): number | undefined {
    const { window, windowOffset, starts } = this;
    while (this.offset < end) {
      const at = this.offset - windowOffset;
      const byte = window[at];
      if (this.junkOffset === undefined && !isPadding(byte)) this.junkOffset = this.offset;
      if (byte === MARKER[0]) this.noteStart(at, end - windowOffset);
      this.absorb(byte);
      this.offset++;
      const start = this.isSealedBefore(at + 1) && starts.get(this.register ^ this.endValue);
      if (typeof start === 'number') return start;
    }
    return undefined;
  }

  /** Bytes that have yet to come get the benefit of the doubt. */
  private noteStart(at: number, known: number): void {
    const { window } = this;
    const lead = at + PACKET_HEADER_BYTES;
    if (at + 1 < known && window[at + 1] !== MARKER[1]) return;
    if (lead < known && window[lead] >>> (8 - LEAD.bits) !== LEAD.value) return;
    const key = this.register ^ this.startValue;
    this.starts.delete(key);
    this.starts.set(key, this.offset);
  }

  private absorb(byte: number): void {
    let { register, weight } = this;
    for (let bits = byte; bits > 0; bits >>>= 1) {
      register ^= weight & -(bits & 1);
      weight = overX(weight);
    }
    this.register = register;
    this.weight = overX8(this.weight);
    this.startValue = overX8(this.startValue);
    this.endValue = overX8(this.endValue);
  }

  /** Whether a frame's seal, and then only zeros, come before a CRC that ends at `end`. */
  private isSealedBefore(end: number): boolean {
    const { window } = this;
    const crcAt = end - PACKET_CRC_BYTES;
    if (crcAt < PACKET_HEADER_BYTES + PACKET_ALIGNMENT) return false;
    let last = crcAt - 1;
    while (window[last] === 0 && last > crcAt - PACKET_ALIGNMENT) last--;
    const bits = (window[last - 1] << 8) | window[last];
    return ((bits >>> (31 - Math.clz32(bits & -bits))) & 0xff) === SEAL.value;
  }

  private packetFrom(start: number): FoundPacket | undefined {
    const length = this.offset - start;
    if (length > this.longest || length % PACKET_ALIGNMENT !== 0) return undefined;
    const at = start - this.windowOffset;
    try {
      const [packet, rest] = this.reader.read(this.window.subarray(at, at + length)) ?? [];
      if (packet && rest?.length === 0) {
        const junk = this.junkBefore(start);
        this.junkOffset = undefined;
        // Later starts stay: a packet that lost its last byte may have been completed by the next marker.
        this.forgetStartsBefore(start + 1);
        return { ...packet, junk };
      }
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
    }
    this.reader.reset();
    return undefined;
  }

  private junkBefore(end: number): Stretch | undefined {
    const offset = this.junkOffset ?? end;
    return offset < end ? { offset, bytes: end - offset } : undefined;
  }

  private forgetStartsBefore(offset: number): void {
    for (const [key, start] of this.starts) {
      if (start >= offset) break;
      this.starts.delete(key);
    }
  }

  private keep(piece: Uint8Array): void {
    const used = this.offset - this.windowOffset;
    if (used + piece.length > this.window.length) {
      const kept = this.window.subarray(Math.max(0, used - this.longest), used);
      this.window = Buffer.alloc(2 * (kept.length + piece.length));
      this.window.set(kept);
      this.windowOffset = this.offset - kept.length;
      this.forgetStartsBefore(this.windowOffset);
    }
    this.window.set(piece, this.offset - this.windowOffset);
  }
}
