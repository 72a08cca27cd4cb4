import { crc32 } from 'node:zlib';
import { bitsToHold } from '../../../../model/arithmetic.js';
import type { FittedCode } from '../../../../model/fitted/code.js';
import {
  crcStart,
  MARKER,
  PACKET_ALIGNMENT,
  PACKET_CRC_BYTES,
  PACKET_HEADER_BYTES,
} from '../../../../model/fitted/packets/format.js';
import type { Stage } from '../../../design.js';
import { stage } from '../../../part.js';
import { dec, widen } from '../../../spell.js';
import { CRC_RESIDUE, crcStep } from '../../packets/crc.js';
import { byteRanges, STOPPING_CLOCKS, type WindowShape } from '../frames/window.js';

interface PacketGateView extends WindowShape {
  marker: number;
  crcStart: number;
  crcResidue: number;
  /** The marker and the sequence number are one word. */
  wide: boolean;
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
  /** A last word has fewer bytes than m_word needs. */
  shortTest: string;
}

/** For words that divide a packet. */
export function packetGate({ profile }: FittedCode, window: WindowShape): Stage {
  const { wordBytes, wordBits } = window;
  const wide = wordBytes === PACKET_HEADER_BYTES;
  const numberSteps = Math.ceil((PACKET_HEADER_BYTES - MARKER.length) / wordBytes);
  const [byteCountBits, keptBits] = [bitsToHold(wordBytes), Math.log2(wordBytes)];
  const needed = dec(wordBytes, byteCountBits);
  const view: PacketGateView = {
    ...window,
    marker: Buffer.from(MARKER).readUInt16BE(),
    crcStart: ~(wide ? crcStart(profile) : crc32(Buffer.from(MARKER), crcStart(profile))) >>> 0,
    crcResidue: CRC_RESIDUE,
    wide,
    numberSteps,
    byteCountBits,
    heldBits: wordBits - 8,
    keptBits,
    bothBits: 2 * wordBits - 8,
    phaseBits: Math.log2(PACKET_ALIGNMENT / wordBytes),
    bytes: byteRanges(window),
    olderBytes: PACKET_ALIGNMENT - 1 + PACKET_CRC_BYTES - wordBytes,
    shortTest: `s_length < ${keptBits > 0 ? `${needed} - ${widen('kept_q', keptBits, byteCountBits)}` : needed}`,
  };
  // A frame of no data, aligned, and then the CRC.
  const words = (PACKET_ALIGNMENT + PACKET_CRC_BYTES) / wordBytes;
  const latency = MARKER.length + numberSteps + words + STOPPING_CLOCKS + 1;
  return {
    ...stage('fitted/decoder/packets/packet_gate', view, latency),
    parts: [crcStep('check_crc', wordBytes)],
  };
}
