// A packet: marker, sequence number, one frame, zeros up to a multiple of four bytes, and a CRC.
// The zeros make every field but the frame a whole word on a bus of up to four bytes.
import { crc32 } from 'node:zlib';
import { viewOf } from '../../bytes.js';
import { type FittedCode, worstRatio } from '../frame/code.js';
import type { FittedProfile } from '../frame/profile.js';
import { packProfile } from '../packed-profile.js';

/** Neither byte is one flip away from padding, and neither can start a frame. */
export const MARKER = [0xc5, 0x3a] as const;
/** The marker, and the sequence number with its high byte first. */
export const PACKET_HEADER_BYTES = 4;
/** Numbers count from 0 at a reset, go on across `tlast`, and wrap here. */
export const SEQUENCE_NUMBERS = 1 << 16;
export const PACKET_ALIGNMENT = 4;
/** zlib's CRC-32 of all the packet's bytes before it, stored with its low byte first. */
export const PACKET_CRC_BYTES = 4;

/** With x^0 as its top bit. */
export const CRC_POLYNOMIAL = 0xedb88320 | 0;
/** The CRC of any intact packet, its own CRC included. */
export const CRC_RESIDUE = 0x2144df1c;

/** A longer loss across the numbers' wrap cannot be told from a reset. */
export const MOST_LOST_AT_WRAP = SEQUENCE_NUMBERS / 64;
/** More than a packet's fields, and its frame's lead and ending. */
const OVERHEAD_BYTES = 32;

/** No encoder makes a longer packet of so many bytes of data. */
export function longestPacket(code: FittedCode, packetBytes: number): number {
  const inWholeUnits = Math.ceil(packetBytes / code.unitBytes) * code.unitBytes;
  return Math.ceil(inWholeUnits * worstRatio(code)) + OVERHEAD_BYTES;
}

export function nextSequence(sequence: number): number {
  return (sequence + 1) % SEQUENCE_NUMBERS;
}

export function packetsBetween(previous: number, sequence: number): number {
  return (sequence - previous - 1) & (SEQUENCE_NUMBERS - 1);
}

/** Numbers that go down have started again, unless a short loss explains that they wrapped. */
export function startsAgain(previous: number, sequence: number): boolean {
  return sequence <= previous && packetsBetween(previous, sequence) > MOST_LOST_AT_WRAP;
}

/** The value from which a packet's CRC goes on, as if the packed profile stood before it. */
export function crcStart(profile: FittedProfile): number {
  return crc32(packProfile(profile));
}

export function wrapPacket(frame: Uint8Array, sequence: number, start: number): Uint8Array {
  const crcAt = PACKET_HEADER_BYTES + frame.length + (-frame.length & (PACKET_ALIGNMENT - 1));
  const packet = new Uint8Array(crcAt + PACKET_CRC_BYTES);
  packet.set(MARKER);
  viewOf(packet).setUint16(MARKER.length, sequence % SEQUENCE_NUMBERS);
  packet.set(frame, PACKET_HEADER_BYTES);
  viewOf(packet).setUint32(crcAt, crc32(packet.subarray(0, crcAt), start), true);
  return packet;
}
