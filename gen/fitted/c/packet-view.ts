// The constants of a C decoder for packets, and of its streaming interface.
import { span } from '../../../model/arithmetic.js';
import type { FittedCode } from '../../../model/fitted/frame/code.js';
import type { FittedProfile } from '../../../model/fitted/frame/profile.js';
import { timesX } from '../../../model/fitted/packets/crc-register.js';
import {
  MOST_FORGERIES,
  SHORTEST_PACKET,
  START_BYTES,
  windowBytes,
} from '../../../model/fitted/packets/finder.js';
import {
  CRC_POLYNOMIAL,
  CRC_RESIDUE,
  crcStart,
  longestPacket,
  MARKER,
  MOST_LOST_AT_WRAP,
  PACKET_ALIGNMENT,
  PACKET_CRC_BYTES,
  PACKET_HEADER_BYTES,
} from '../../../model/fitted/packets/format.js';
import {
  MOST_PROBES,
  MOST_STARTS,
  STARTS_A_CHAIN,
} from '../../../model/fitted/packets/start-table.js';
import { cHex, type CTable, cTable } from './spell.js';

/** A start has three bytes that no other can share: its marker, and its frame's first. */
const BYTES_OF_A_START = MARKER.length + 1;
/** The struct's counters and its padding, with pointers of 64 bits. The header checks it. */
const COUNTER_BYTES = 128;

export interface PacketView {
  bytes: number;
  marker: string[];
  headerBytes: number;
  alignment: number;
  crcBytes: number;
  crcStart: string;
  crcResidue: string;
  crcSteps: CTable;
}

export interface StreamView {
  shortest: number;
  longest: number;
  window: number;
  /** Holds any age within the window. */
  placeType: string;
  starts: number;
  holdsAllStarts: boolean;
  mostStarts: number;
  startsAChain: number;
  /** The struct's size: without its starts and chains, for each start, and in all. */
  fixedBytes: number;
  bytesAStart: number;
  stateBytes: number;
  polynomial: string;
  startBytes: number;
  mostProbes: number;
  mostForgeries: number;
  mostLostAtWrap: number;
}

/** The C code keeps the CRC's register, which is the inverse of zlib's value. */
export function packetView(profile: FittedProfile, bytes: number): PacketView {
  const steps = span(0, 15).map((nibble) => cHex(span(1, 4).reduce(timesX, nibble), 32));
  return {
    bytes,
    marker: MARKER.map((byte) => cHex(byte, 8)),
    headerBytes: PACKET_HEADER_BYTES,
    alignment: PACKET_ALIGNMENT,
    crcBytes: PACKET_CRC_BYTES,
    crcStart: cHex(~crcStart(profile), 32),
    crcResidue: cHex(~CRC_RESIDUE, 32),
    crcSteps: cTable(32, steps, 4),
  };
}

export function streamView(code: FittedCode, packetBytes: number): StreamView {
  const longest = longestPacket(code, packetBytes);
  const window = windowBytes(longest);
  const isShort = window < 2 ** 16;
  const needed = Math.ceil(longest / BYTES_OF_A_START);
  const starts = Math.min(needed, MOST_STARTS);
  const chains = Math.floor(starts / STARTS_A_CHAIN) + 1;
  const fixedBytes = COUNTER_BYTES + packetBytes + window;
  const bytesAStart = isShort ? 8 : 12;
  return {
    shortest: SHORTEST_PACKET,
    longest,
    window,
    placeType: isShort ? 'uint16_t' : 'uint32_t',
    starts,
    holdsAllStarts: starts === needed,
    mostStarts: MOST_STARTS,
    startsAChain: STARTS_A_CHAIN,
    fixedBytes,
    bytesAStart,
    stateBytes: fixedBytes + bytesAStart * starts + 2 * chains,
    polynomial: cHex(CRC_POLYNOMIAL, 32),
    startBytes: START_BYTES,
    mostProbes: MOST_PROBES,
    mostForgeries: MOST_FORGERIES,
    mostLostAtWrap: MOST_LOST_AT_WRAP,
  };
}
