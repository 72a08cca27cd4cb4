// The C decoder for a version-2 profile, from the same code table as the RTL.
import { span } from '../../model/arithmetic.js';
import { prefixTable } from '../../model/bits/prefix-code.js';
import { LEAD, SEAL } from '../../model/fitted/frame/code.js';
import { describeFitted, fittedCode, kindOf } from '../../model/fitted/kind.js';
import type { FittedScheme } from '../../model/fitted/scheme.js';
import { renderText } from '../render.js';
import type { KindInC } from './c/kind-in-c.js';
import { type PacketView, packetView, type StreamView, streamView } from './c/packet-view.js';
import { type ArrayView, arrayView } from './c/python.js';
import { cHex, type CTable, cTable } from './c/spell.js';
import { hardwareOf } from './kind.js';

interface UnitByte {
  guard: string;
  place: string;
  value: string;
}

interface DecoderView extends Omit<KindInC, 'view'> {
  name: string;
  NAME: string;
  /** The name of the CRC's table in a header, where the user's own names may meet it. */
  publicCrcSteps: string;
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
  stream?: StreamView;
  array: ArrayView;
}

function unitBytes(count: number, isBigEndian: boolean): UnitByte[] {
  return span(0, count - 1).map((index) => {
    const shift = 8 * (isBigEndian ? count - 1 - index : index);
    const place = index === 0 ? 'at' : `at + ${index}`;
    const guard = index === 0 ? '' : `if (${place} < io->out_cap) `;
    return { guard, place, value: shift === 0 ? 'unit' : `(unit >> ${shift})` };
  });
}

/** NAME_decode.c, its headers, an example and a Python module, by their file names. */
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
    hasOwnHeaders: false,
    scratchBytes: 0,
    ...kind,
    name,
    NAME: name.toUpperCase(),
    publicCrcSteps: `${name.toUpperCase()}_CRC_STEPS`,
    command,
    title: describeFitted(profile),
    piece: packet ? 'packet' : 'frame',
    unit: code.unitName,
    unitBytes: code.unitBytes,
    tailBits: code.tailBits,
    lead: LEAD,
    seal: { value: cHex(SEAL.value), bits: SEAL.bits },
    bytes: unitBytes(kind.putBytes ?? code.unitBytes, kind.isBigEndian),
    symbolAt: cTable(
      8,
      byByte.map((symbol) => (symbol ? code.symbols.indexOf(symbol) : code.symbols.length)),
    ),
    packet: packet ? packetView(profile, packet) : undefined,
    stream: packet ? streamView(code, packet) : undefined,
    array: arrayView(kindOf(profile).layout(profile), packet),
  };
  const templates = {
    'decode.h': 'decode.h',
    'decode.c': 'decode.c',
    ...(packet ? { 'stream.h': 'stream.h', 'main.c': 'stream-main.c' } : { 'main.c': 'main.c' }),
    'decode.py': 'decode.py',
  };
  return Object.fromEntries(
    Object.entries(templates).map(([file, template]) => [
      `${name}_${file}`,
      renderText(`fitted/c/${template}`, view),
    ]),
  );
}
