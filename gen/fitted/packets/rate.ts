// What a code bus must carry, and a buffer hide, for an encoder to keep its pace on any data.
import { span } from '../../../model/arithmetic.js';
import { LEAD } from '../../../model/fitted/frame/code.js';
import {
  PACKET_ALIGNMENT,
  PACKET_CRC_BYTES,
  PACKET_HEADER_BYTES,
} from '../../../model/fitted/packets/format.js';
import { MAX_BUS_BYTES } from '../../options.js';
import { packetWordBytes } from './writer.js';

/** The worst that the front end can give. */
export interface Demand {
  slotBits: number;
  endBits: number;
  /** The clocks that a full packet takes, each with a slot. */
  packetClocks: number;
}

const WRAPPING_BYTES = PACKET_HEADER_BYTES + PACKET_CRC_BYTES;

/** In a word this wide a frame's first slot completes nothing, so the packer never stalls. */
export const steadyWordBytes = (slotBits: number): number => Math.ceil((slotBits + LEAD.bits) / 8);

/** Whether the bus carries full packets as fast as they come. */
export function keepsUp({ slotBits, endBits, packetClocks }: Demand, codeBytes: number): boolean {
  const frameBits = LEAD.bits + packetClocks * slotBits + endBits;
  const quads = Math.ceil(frameBits / (8 * PACKET_ALIGNMENT));
  const beats = Math.ceil((WRAPPING_BYTES + quads * PACKET_ALIGNMENT) / codeBytes);
  return beats <= packetClocks && packetWordBytes(codeBytes) >= steadyWordBytes(slotBits);
}

/** The narrowest code bus that carries full packets as fast as they come, if there is one. */
export function steadyCodeBytes(demand: Demand): number | undefined {
  return span(1, MAX_BUS_BYTES).find((codeBytes) => keepsUp(demand, codeBytes));
}

/** Enough for sparse data, on a bus that does not keep up with any. */
const USUAL_SLACK = 2;

/** The words that may pile up while one packet is ended and the next begun. */
export function slackWords(demand: Demand, codeBytes: number): number {
  if (!keepsUp(demand, codeBytes)) return USUAL_SLACK;
  const wordBytes = packetWordBytes(codeBytes);
  const padding = Math.max(0, PACKET_ALIGNMENT - wordBytes);
  const addedWords =
    Math.ceil(demand.endBits / (8 * wordBytes)) + Math.ceil((padding + WRAPPING_BYTES) / wordBytes);
  const share = demand.slotBits / (8 * codeBytes);
  return USUAL_SLACK + Math.ceil(addedWords * share) + Number(wordBytes !== codeBytes);
}
