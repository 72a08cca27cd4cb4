// Apart from format.ts, so that checking a command line loads no profile reader.
import { requireInteger } from '../../errors.js';

export const MAX_PACKET_BYTES = 16 << 20;

export function checkPacketBytes(bytes: number): number {
  return requireInteger('--packet', bytes, 1, MAX_PACKET_BYTES);
}
