import { bitsToHold } from '../../../model/arithmetic.js';
import type { Header } from '../../../model/binomial/table.js';
import type { Part } from '../../design.js';
import { part } from '../../part.js';
import { flagDigits, type SerialShape } from '../shape.js';

/** The codeword writer and its table. */
export function codewordWriter(shape: SerialShape): Part[] {
  const { n, fixedWeight, signature, tailBits, countBits, table } = shape;
  const headers = [...shape.rows.map((row) => row.header), ...table.runHeaders];
  const headerWidth = Math.max(fixedWeight ? 2 : signature.bits, ...headers.map((h) => h.bits));
  // The ending's tail field and stop bit travel in the low bits of a block.
  const keptBits = shape.hasPlain ? n : fixedWeight ? 0 : tailBits + 1;
  const payloadWidth = Math.max(2, keptBits, shape.rankBits, countBits - 1);
  const layoutFlags = ['has_payload', ...shape.kindFlags.filter((flag) => flag !== 'is_raw')];

  const layout = ({ value, bits }: Header, payloadBits: number, kind = 'raw'): object => ({
    header: value << (headerWidth - bits),
    mask: (2 ** bits - 1) << (headerWidth - bits),
    first: Math.max(0, payloadBits - 1),
    flags: flagDigits(layoutFlags, [payloadBits > 0 && 'has_payload', `is_${kind}`]),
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
  const context = {
    ...shape,
    headerWidth,
    keptBits,
    payloadWidth,
    indexBits: bitsToHold(payloadWidth - 1),
    layoutFlags,
    weights: fixedWeight ? [...weights, refused] : weights,
    runs: runs.reverse(),
    ending: !fixedWeight && layout(signature, tailBits + 1),
  };
  return [
    part('serial/encoder/codeword_writer', context),
    part('serial/encoder/header_rom', context),
  ];
}
