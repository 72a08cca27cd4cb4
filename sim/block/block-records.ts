// The block cores meet the frame driver through an adapter that moves one record a beat.
import type { BlockTops, Side, StreamTop } from '../../gen/design.js';
import { renderVerilog } from '../../gen/render.js';
import { hex } from '../../gen/spell.js';
import { span } from '../../model/arithmetic.js';
import type { BitString } from '../../model/bits/streams.js';

/** A block, or a codeword with its first bit on top of its port. */
export interface BlockRecord extends BitString {
  error: boolean;
}

/** A record is little-endian: 15 bits of length, the error flag, then the value. */
const ERROR_BIT = 15n;
const VALUE_SHIFT = 16n;

export function recordBytes({ blockBits, codewordBits }: BlockTops): number {
  return 2 + Math.ceil(Math.max(blockBits, codewordBits) / 8);
}

export function packRecords(tops: BlockTops, records: BlockRecord[]): Uint8Array {
  const size = recordBytes(tops);
  const frame = Buffer.alloc(records.length * size);
  records.forEach(({ value, length, error }, index) => {
    const record = (value << VALUE_SHIFT) | (BigInt(error) << ERROR_BIT) | BigInt(length);
    const bigEndian = Buffer.from(record.toString(16).padStart(2 * size, '0'), 'hex');
    frame.set(bigEndian.reverse(), index * size);
  });
  return frame;
}

export function unpackRecords(tops: BlockTops, frame: Uint8Array): BlockRecord[] {
  const size = recordBytes(tops);
  return span(0, frame.length / size - 1).map((index) => {
    const bigEndian = Buffer.from(frame.subarray(index * size, (index + 1) * size)).reverse();
    const record = BigInt(`0x${bigEndian.toString('hex')}`);
    return {
      value: record >> VALUE_SHIFT,
      length: Number(BigInt.asUintN(Number(ERROR_BIT), record)),
      error: ((record >> ERROR_BIT) & 1n) === 1n,
    };
  });
}

export const ADAPTER = 'block_adapter';

interface AdapterView extends BlockTops {
  name: string;
  self: string;
  side: Side;
  top: StreamTop;
  valueBits: number;
  /** A record with nothing but its error flag. */
  errorRecord: string;
}

export function blockAdapter(
  name: string,
  tops: BlockTops,
  side: Side,
): { source: string; top: StreamTop } {
  const bytes = recordBytes(tops);
  const top = { inputBytes: bytes, outputBytes: bytes, latency: tops.latency[side] };
  const view: AdapterView = {
    ...tops,
    name,
    self: ADAPTER,
    side,
    top,
    valueBits: 8 * (bytes - 2),
    errorRecord: hex(1n << ERROR_BIT, 8 * bytes),
  };
  return { source: renderVerilog(`block/${ADAPTER}`, view), top };
}
