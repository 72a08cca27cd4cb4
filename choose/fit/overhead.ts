import { codewordBits, type FittedCode, LEAD, symbolsOf } from '../../model/fitted/frame/code.js';
import {
  PACKET_ALIGNMENT,
  PACKET_CRC_BYTES,
  PACKET_HEADER_BYTES,
} from '../../model/fitted/packets/format.js';

/** What a frame, or a packet, takes beside its codewords. Zeros fill its last byte, or word. */
export function overheadBytes(code: FittedCode, zeros: 'mean' | 'most', isPacket: boolean): number {
  const [end] = symbolsOf(code, 'end');
  const spareBits = 8 * (isPacket ? PACKET_ALIGNMENT : 1) - 1;
  const frameBits = LEAD.bits + codewordBits(end) + (zeros === 'mean' ? spareBits / 2 : spareBits);
  return frameBits / 8 + (isPacket ? PACKET_HEADER_BYTES + PACKET_CRC_BYTES : 0);
}
