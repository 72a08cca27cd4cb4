import { crc32 } from 'node:zlib';
import { bitsToHold, span } from '../../../model/arithmetic.js';
import {
  crcStart,
  MARKER,
  PACKET_ALIGNMENT,
  PACKET_CRC_BYTES,
  PACKET_HEADER_BYTES,
} from '../../../model/fitted/packets/format.js';
import type { Stage } from '../../design.js';
import { part, stage } from '../../part.js';
import { CRC_RESIDUE, crcStep } from './crc.js';
import type { FittedShape } from '../shape.js';
import { byteRanges, STOPPING_CLOCKS, type WindowShape } from '../reader/window.js';

/** One to see that the packet is done, and one for the CRC to catch up. */
const CHECK_CLOCKS = 2;
const NUMBER_BYTES = PACKET_HEADER_BYTES - MARKER.length;

interface PacketGateView extends WindowShape {
  marker: number;
  crcStart: number;
  crcResidue: number;
  /** The marker and the sequence number are one word. */
  wide: boolean;
  /** Any word may be short. */
  ragged: boolean;
  numberSteps: number;
  byteCountBits: number;
  /** The bytes that may be kept of a word, their count, and those with the next word. */
  heldBits: number;
  keptBits: number;
  bothBits: number;
  phaseBits: number;
  bytes: string[];
  /** Of the last seven bytes, those that stay when a word comes in. */
  olderBytes: number;
}

/** For a packet of no data: a clock for each step, or for each word that the step needs. */
function clocksToTake(codeBytes: number, wordBytes: number, numberSteps: number): number {
  const steps = [
    ...MARKER.map(() => 1),
    ...span(1, numberSteps).map(() => NUMBER_BYTES / numberSteps),
    ...span(1, (PACKET_ALIGNMENT + PACKET_CRC_BYTES) / wordBytes).map(() => wordBytes),
  ];
  let [clocks, taken, needed] = [0, 0, 0];
  for (const bytes of steps) {
    let words = 0;
    for (needed += bytes; taken < needed; words++) {
      taken += Math.min(wordBytes, codeBytes - (taken % codeBytes));
    }
    clocks += Math.max(1, words);
  }
  return clocks;
}

/** For words that divide a packet. */
export function packetGate(shape: FittedShape, window: WindowShape): Stage {
  const {
    code: { profile },
    codeBytes,
    options,
  } = shape;
  const { wordBytes, wordBits } = window;
  const wide = wordBytes === PACKET_HEADER_BYTES;
  const numberSteps = Math.ceil(NUMBER_BYTES / wordBytes);
  const [byteCountBits, keptBits] = [bitsToHold(wordBytes), Math.log2(wordBytes)];
  const view: PacketGateView = {
    ...window,
    marker: Buffer.from(MARKER).readUInt16BE(),
    crcStart: ~(wide ? crcStart(profile) : crc32(Buffer.from(MARKER), crcStart(profile))) >>> 0,
    crcResidue: CRC_RESIDUE,
    wide,
    ragged: wordBytes > 1 && (codeBytes % wordBytes !== 0 || options.anyKeep === true),
    numberSteps,
    byteCountBits,
    heldBits: wordBits - 8,
    keptBits,
    bothBits: 2 * wordBits - 8,
    phaseBits: Math.log2(PACKET_ALIGNMENT / wordBytes),
    bytes: byteRanges(window),
    olderBytes: PACKET_ALIGNMENT - 1 + PACKET_CRC_BYTES - wordBytes,
  };
  const latency = clocksToTake(codeBytes, wordBytes, numberSteps) + STOPPING_CLOCKS + CHECK_CLOCKS;
  return {
    ...stage('fitted/packets/packet_gate', view, latency),
    parts: [crcStep('check_crc', wordBytes), part('fitted/packets/packet_wants', {})],
  };
}
