import { bitsToHold } from '../../../../model/arithmetic.js';
import type { Header } from '../../../../model/binomial/table.js';
import type { Part } from '../../../design.js';
import { part } from '../../../part.js';
import { bin, bits, concat, dec, widen } from '../../../spell.js';
import { flagLiteral, type SerialShape } from '../shape.js';

/** A row of the header ROM, as one literal for all its outputs. */
interface Layout {
  row: string;
}

interface WriterView extends SerialShape {
  headerWidth: number;
  secondHeaderBit: number;
  /** The low bits of a block that may become a payload, and those bits as one. */
  keptBits: number;
  keptBlock: string;
  payloadWidth: number;
  /** An index into the payload, and the one of its last bit. */
  indexBits: number;
  lastIndex: string;
  /** The header ROM's one-bit outputs, all its outputs, and those as one signal. */
  layoutFlags: string[];
  romPorts: string[];
  outputs: string;
  weights: (Layout & { weight?: number; meaning: string })[];
  runs: (Layout & { pattern: string })[];
  ending: Layout | false;
}

/** The codeword writer and its table. */
export function codewordWriter(shape: SerialShape): Part[] {
  const { n, fixedWeight, signature, tailBits, countBits, table } = shape;
  const headers = [...shape.rows.map((row) => row.header), ...table.runHeaders];
  const headerWidth = Math.max(fixedWeight ? 2 : signature.bits, ...headers.map((h) => h.bits));
  // The ending's tail field and stop bit travel in the low bits of a block.
  const keptBits = shape.hasPlain ? n : fixedWeight ? 0 : tailBits + 1;
  const payloadWidth = Math.max(2, keptBits, shape.rankBits, countBits - 1);
  const layoutFlags = ['has_payload', ...shape.kindFlags.filter((flag) => flag !== 'is_raw')];
  const indexBits = bitsToHold(payloadWidth - 1);
  const romPorts = ['header', 'mask', 'first', ...layoutFlags];

  const layout = (header: Header, payloadBits: number, kind = 'raw'): Layout => ({
    row: concat([
      bin(header.value << (headerWidth - header.bits), headerWidth),
      bin((2 ** header.bits - 1) << (headerWidth - header.bits), headerWidth),
      dec(Math.max(0, payloadBits - 1), indexBits),
      flagLiteral(layoutFlags, [payloadBits > 0 && 'has_payload', `is_${kind}`]),
    ]),
  });
  const weights = shape.rows.map(({ weight, header, payload, payloadBits }) => ({
    weight,
    meaning: payload,
    ...layout(header, payload === 'number' ? n : payloadBits, payload),
  }));
  const refused = { meaning: 'no codeword', ...layout({ value: 0, bits: 0 }, 0) };
  const runs = table.runHeaders.map((header, runClass) => ({
    pattern: `${countBits}'b${'1'.padEnd(runClass + 1, '?').padStart(countBits, '0')}`,
    ...layout(header, runClass),
  }));
  const view: WriterView = {
    ...shape,
    headerWidth,
    secondHeaderBit: headerWidth - 2,
    keptBits,
    keptBlock: widen(`s_block${bits(keptBits)}`, keptBits, payloadWidth),
    payloadWidth,
    indexBits,
    lastIndex: shape.has.number ? 'last_q' : dec(0, indexBits),
    layoutFlags,
    romPorts,
    outputs: concat(romPorts),
    weights: fixedWeight ? [...weights, refused] : weights,
    runs: runs.reverse(),
    ending: !fixedWeight && layout(signature, tailBits + 1),
  };
  return [
    part('binomial/serial/encoder/codeword_writer', view),
    part('binomial/serial/encoder/header_rom', view),
  ];
}
