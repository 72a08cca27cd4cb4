// Finds the intact packets in any bytes, in linear time and bounded memory. gen/fitted/c/stream.h.njk
// does the same in C.
//
// Decoding from every marker would not do: junk can hold a marker every few bytes, and each can
// parse for a whole packet's length. So only a stretch that passes its CRC is decoded. One register
// runs from the first marker, which is all that a sound stream needs; later ones go into a table.
import { isPadding } from '../../bits/padding.js';
import { PIECE_BYTES } from '../../bits/queue.js';
import { DataError } from '../../errors.js';
import { type FittedCode, LEAD, SEAL } from '../frame/code.js';
import { afterByte } from './crc-register.js';
import {
  CRC_RESIDUE,
  crcStart,
  longestPacket,
  MARKER,
  PACKET_ALIGNMENT,
  PACKET_CRC_BYTES,
  PACKET_HEADER_BYTES,
} from './format.js';
import { type Packet, PacketReader } from './reader.js';
import { MAX_PACKET_BYTES } from './size.js';
import { StartTable } from './start-table.js';

/** A start shows once its header and its frame's first byte are there. */
export const START_BYTES = PACKET_HEADER_BYTES + 1;
export const SHORTEST_PACKET = PACKET_HEADER_BYTES + PACKET_ALIGNMENT + PACKET_CRC_BYTES;
/** After so many stretches that pass a CRC and are no packet, all starts are forgotten. */
export const MOST_FORGERIES = 4;

const [FIRST_OF_MARKER, SECOND_OF_MARKER] = MARKER;
const INTACT = ~CRC_RESIDUE;

/** With room to spare, so that moving it up costs a few steps a byte. */
export function windowBytes(longest: number): number {
  return longest + (longest >>> 3);
}

export interface Stretch {
  /** Its place in the input. */
  offset: number;
  bytes: number;
}

export interface FoundPacket extends Packet {
  /** What lies between the previous packet and this one, unless that is only padding. */
  junk?: Stretch;
}

/** It also finds packets that hold more than `packetBytes`, so that a wrong size can be named. */
export class PacketFinder {
  private reader: PacketReader;
  /** Takes over at the first forgery, since each could stand for megabytes of runs. */
  private readonly sizedReader: PacketReader;
  private readonly longest: number;
  private readonly crcStart: number;
  private readonly starts: StartTable;
  /** The input's latest `held` bytes. */
  private window = new Uint8Array(PIECE_BYTES);
  private held = 0;
  /** Whether the window begins with a start, from which the register runs. */
  private isAnchored = false;
  private register = 0;
  private forgeries = 0;
  private offset = 0;
  private junkOffset: number | undefined;

  constructor(code: FittedCode, packetBytes: number) {
    this.reader = new PacketReader(code, MAX_PACKET_BYTES);
    this.sizedReader = new PacketReader(code, packetBytes);
    this.longest = longestPacket(code, MAX_PACKET_BYTES);
    this.crcStart = ~crcStart(code.profile);
    this.starts = new StartTable(this.longest);
  }

  /** What follows the last packet, unless that is only padding. */
  get trailingJunk(): Stretch | undefined {
    return this.junkBefore(this.offset);
  }

  *find(piece: Uint8Array): Iterable<FoundPacket> {
    const first = this.offset;
    while (this.offset < first + piece.length) {
      const packet = this.scan(piece, this.offset - first);
      if (packet) yield packet;
    }
  }

  /** Goes on to the piece's end, or to a packet's. */
  private scan(piece: Uint8Array, from: number): FoundPacket | undefined {
    for (let at = from; at < piece.length; at++) {
      const byte = piece[at];
      if (this.junkOffset === undefined && !isPadding(byte)) this.junkOffset = this.offset;
      if (this.held === this.window.length) this.makeRoom();
      this.window[this.held++] = byte;
      this.offset++;
      this.register = afterByte(this.register, byte);
      const length = this.passingLength();
      const packet = length > 0 ? this.packetOf(length) : undefined;
      if (packet) return packet;
      if (byte >>> (8 - LEAD.bits) === LEAD.value && this.followsHeader()) this.noteStart();
    }
    return undefined;
  }

  private followsHeader(): boolean {
    const at = this.held - START_BYTES;
    return (
      at >= 0 && this.window[at] === FIRST_OF_MARKER && this.window[at + 1] === SECOND_OF_MARKER
    );
  }

  private noteStart(): void {
    const { window, held, starts } = this;
    let own = this.crcStart;
    for (let at = held - START_BYTES; at < held; at++) own = afterByte(own, window[at]);
    if (this.isAnchored || starts.count > 0) {
      return starts.add(own ^ this.register, this.offset, START_BYTES);
    }
    this.keepLast(START_BYTES);
    this.register = own;
    this.isAnchored = true;
  }

  /** The length of a stretch that ends here and passes its CRC, or 0. */
  private passingLength(): number {
    const { held, register, starts } = this;
    if (register === INTACT && this.isAnchored && held % PACKET_ALIGNMENT === 0) return held;
    return starts.count > 0 && this.isSealed() ? starts.find(register ^ INTACT, this.offset) : 0;
  }

  /** Whether a frame's seal, and then only zeros, come before what would be a CRC. */
  private isSealed(): boolean {
    const { window } = this;
    const crcAt = this.held - PACKET_CRC_BYTES;
    if (this.held < SHORTEST_PACKET) return false;
    let last = crcAt - 1;
    while (window[last] === 0 && last > crcAt - PACKET_ALIGNMENT) last--;
    const bits = (window[last - 1] << 8) | window[last];
    return ((bits >>> (31 - Math.clz32(bits & -bits))) & 0xff) === SEAL.value;
  }

  private packetOf(length: number): FoundPacket | undefined {
    const packet = this.decode(this.window.subarray(this.held - length, this.held));
    if (packet || ++this.forgeries === MOST_FORGERIES) this.forgetStarts();
    if (!packet) return undefined;
    const junk = this.junkBefore(this.offset - length);
    this.junkOffset = undefined;
    return { ...packet, junk };
  }

  private decode(stretch: Uint8Array): Packet | undefined {
    try {
      const [packet, rest] = this.reader.read(stretch) ?? [];
      if (rest?.length === 0) return packet;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
    }
    this.reader = this.sizedReader;
    this.reader.reset();
    return undefined;
  }

  /** The CRC stays: a packet that lost its last byte may have been completed by the next marker. */
  private forgetStarts(): void {
    this.keepLast(PACKET_CRC_BYTES);
    this.isAnchored = false;
    this.starts.count = this.forgeries = 0;
  }

  private junkBefore(end: number): Stretch | undefined {
    const offset = this.junkOffset ?? end;
    return offset < end ? { offset, bytes: end - offset } : undefined;
  }

  private makeRoom(): void {
    const needed = this.isAnchored || this.starts.count > 0;
    if (needed && this.held < windowBytes(this.longest)) {
      // Pages that are never written take no memory, so one step costs less than doubling would.
      const small = this.window;
      this.window = new Uint8Array(windowBytes(this.longest));
      return this.window.set(small);
    }
    this.isAnchored = false;
    this.keepLast(Math.max(this.starts.expire(this.offset), START_BYTES));
  }

  private keepLast(bytes: number): void {
    this.window.copyWithin(0, this.held - bytes, this.held);
    this.held = bytes;
  }
}
