// The C decoder for a version-2 profile, from the same code table as the RTL.
import { span } from '../../model/arithmetic.js';
import { prefixTable } from '../../model/bits/prefix-code.js';
import { LEAD, SEAL } from '../../model/fitted/frame/code.js';
import type { FittedProfile } from '../../model/fitted/frame/profile.js';
import { describeFitted, fittedCode } from '../../model/fitted/kind.js';
import {
  CRC_POLYNOMIAL,
  CRC_RESIDUE,
  crcStart,
  MARKER,
  PACKET_ALIGNMENT,
  PACKET_CRC_BYTES,
  PACKET_HEADER_BYTES,
} from '../../model/fitted/packets/format.js';
import type { FittedScheme } from '../../model/fitted/scheme.js';
import { renderText } from '../render.js';
import type { KindInC } from './c/kind-in-c.js';
import { cHex, type CTable, cTable } from './c/spell.js';
import { hardwareOf } from './kind.js';

interface PacketView {
  bytes: number;
  marker: string[];
  headerBytes: number;
  alignment: number;
  crcBytes: number;
  crcStart: string;
  crcResidue: string;
  crcSteps: CTable;
}

interface UnitByte {
  guard: string;
  place: string;
  value: string;
}

interface DecoderView extends Omit<KindInC, 'view'> {
  name: string;
  NAME: string;
  command: string;
  title: string;
  piece: 'frame' | 'packet';
  unit: string;
  unitBytes: number;
  tailBits: number;
  lead: { value: number; bits: number };
  seal: { value: string; bits: number };
  bytes: UnitByte[];
  symbolAt: CTable;
  packet?: PacketView;
}

function unitBytes(count: number, isBigEndian: boolean): UnitByte[] {
  return span(0, count - 1).map((index) => {
    const shift = 8 * (isBigEndian ? count - 1 - index : index);
    const place = index === 0 ? 'at' : `at + ${index}`;
    const guard = index === 0 ? '' : `if (${place} < io->out_cap) `;
    return { guard, place, value: shift === 0 ? 'unit' : `(unit >> ${shift})` };
  });
}

/** The C code keeps the CRC's register, which is the inverse of zlib's value. */
function packetView(profile: FittedProfile, bytes: number): PacketView {
  const shiftOut = (register: number): number =>
    (register >>> 1) ^ (register & 1 ? CRC_POLYNOMIAL : 0);
  const steps = span(0, 15).map((nibble) => span(1, 4).reduce(shiftOut, nibble));
  return {
    bytes,
    marker: MARKER.map((byte) => cHex(byte, 8)),
    headerBytes: PACKET_HEADER_BYTES,
    alignment: PACKET_ALIGNMENT,
    crcBytes: PACKET_CRC_BYTES,
    crcStart: cHex(~crcStart(profile), 32),
    crcResidue: cHex(~CRC_RESIDUE, 32),
    crcSteps: cTable(
      32,
      steps.map((step) => cHex(step, 32)),
      4,
    ),
  };
}

/** NAME_decode.c, its header and an example, by their file names. */
export function cDecoder(
  { profile, packet }: FittedScheme,
  name: string,
  command: string,
): Record<string, string> {
  const code = fittedCode(profile);
  const { prefixBits, symbols } = prefixTable(code.symbols);
  const byByte = span(0, 255).map((byte) => symbols[byte >>> (8 - prefixBits)]);
  const { view: own, ...kind } = hardwareOf(profile).c(code, byByte);
  const view: DecoderView = {
    ...own,
    ...kind,
    name,
    NAME: name.toUpperCase(),
    command,
    title: describeFitted(profile),
    piece: packet ? 'packet' : 'frame',
    unit: code.unitName,
    unitBytes: code.unitBytes,
    tailBits: code.tailBits,
    lead: LEAD,
    seal: { value: cHex(SEAL.value), bits: SEAL.bits },
    bytes: unitBytes(code.unitBytes, kind.isBigEndian),
    symbolAt: cTable(
      8,
      byByte.map((symbol) => (symbol ? code.symbols.indexOf(symbol) : code.symbols.length)),
    ),
    packet: packet ? packetView(profile, packet) : undefined,
  };
  const files = ['decode.h', 'decode.c', 'main.c'];
  return Object.fromEntries(
    files.map((file) => [`${name}_${file}`, renderText(`fitted/c/${file}`, view)]),
  );
}
