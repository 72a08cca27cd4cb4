// The packets' CRC-32, a word a clock. The register holds the inverse of what zlib calls the CRC.
import { span } from '../../../model/arithmetic.js';
import type { FittedProfile } from '../../../model/fitted/frame/profile.js';
import { crcStart } from '../../../model/fitted/packets/format.js';
import type { Part } from '../../design.js';
import { part } from '../../part.js';
import { concat, downTo, top } from '../../spell.js';
import { encodingMasks } from '../../stream/stream.js';

const POLYNOMIAL = 0xedb88320;
export const CRC_BITS = 32;

/** The register before a packet's first byte. */
export const crcRegisterStart = (profile: FittedProfile): number => ~crcStart(profile) >>> 0;

/** The register after `bits` zero bits, or before them if that is negative. */
function shifted(register: number, bits: number): number {
  let crc = register;
  for (let step = 0; step < bits; step++) crc = (crc >>> 1) ^ (crc & 1 ? POLYNOMIAL : 0);
  for (let step = 0; step > bits; step--)
    crc = crc >>> 31 ? ((crc ^ POLYNOMIAL) << 1) | 1 : crc << 1;
  return crc >>> 0;
}

/** The register after a whole packet, its own CRC included, if that is right. */
export const CRC_RESIDUE = shifted(0xffffffff, CRC_BITS);

interface CrcView {
  /** The bytes that it takes in; 0 where it goes back. */
  bytes: number;
  /** The word's bytes, the last one first. */
  reversed: string[];
  wordBits: number;
  mixedBits: number;
  /** For each bit of the result, the inputs that it is the parity of. */
  masks: bigint[];
}

/** Logic with the ports crc, word (first byte on top) and next. */
export function crcStep(module: string, bytes: number): Part {
  const wordBits = 8 * bytes;
  const mixedBits = Math.max(CRC_BITS, wordBits);
  const effects = span(0, mixedBits - 1).map((at) =>
    at < CRC_BITS ? shifted(2 ** at, wordBits) : shifted(1, wordBits - at),
  );
  const reversed = span(0, bytes - 1).map((index) => `word${downTo(8 * index + 8, 8 * index)}`);
  const view: CrcView = { bytes, reversed, wordBits, mixedBits, masks: encodingMasks(effects) };
  return part('fitted/packets/crc_step', view, module);
}

/** Logic with the ports crc and next, which takes back so many groups of four zero bytes. */
export function crcRewind(module: string, quads = 1): Part {
  const masks = encodingMasks(
    span(0, CRC_BITS - 1).map((at) => shifted(2 ** at, -quads * CRC_BITS)),
  );
  const view: CrcView = {
    bytes: 0,
    reversed: [],
    wordBits: quads * CRC_BITS,
    mixedBits: CRC_BITS,
    masks,
  };
  return part('fitted/packets/crc_step', view, module);
}

/** The register's first `bytes` bytes in the order in which a packet holds them, the first on top. */
export function crcBytes(register: string, bytes: number): string {
  return concat(span(1, bytes).map((count) => register + top(8, 8 * count)));
}
