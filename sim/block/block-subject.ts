import type { BlockTops } from '../../gen/design.js';
import { lowMask, span, sum } from '../../model/arithmetic.js';
import { BitReader, BitWriter } from '../../model/bits/streams.js';
import { CodewordReader, encodeBlock } from '../../model/binomial/codeword.js';
import type { CodeTable } from '../../model/binomial/table.js';
import { DataError } from '../../model/errors.js';
import { type Random, seededRandom } from '../../model/random.js';
import { type BlockRecord, packRecords, recordBytes, unpackRecords } from './block-records.js';
import type { Subject } from '../subject.js';

const SAMPLE_BLOCKS = 1 << 13;
/** Beside its error flag, a refused block or codeword has no defined output. */
const REFUSED: BlockRecord = { value: 0n, length: 0, error: true };

export function randomBlock(random: Random, n: number, weight: number): bigint {
  let block = 0n;
  for (let left = n, ones = weight; left > 0; left--) {
    const isOne = random() * left < ones;
    block = (block << 1n) | BigInt(isOne);
    ones -= Number(isOne);
  }
  return block;
}

/** The model of the block cores. Its frames hold one record for each block or codeword. */
export function blockSubject(table: CodeTable, tops: BlockTops): Subject {
  const { n, rows } = table;
  const codewords = new CodewordReader(table);
  const packBlocks = (blocks: bigint[]): Uint8Array =>
    packRecords(
      tops,
      blocks.map((value) => ({ value, length: 0, error: false })),
    );

  const encode = (record: BlockRecord): BlockRecord => {
    const { value, length } = encodeBlock(table, record.value);
    return { value: value << BigInt(tops.codewordBits - length), length, error: false };
  };
  const decode = ({ value, length }: BlockRecord): BlockRecord => {
    const writer = new BitWriter();
    writer.writeBig(value, tops.codewordBits);
    writer.padToByte();
    const reader = new BitReader(writer.takeBytes());
    const { block, count } = codewords.read(reader);
    const exact = count === 1 && reader.position === length;
    return exact ? { value: block, length: 0, error: false } : REFUSED;
  };
  const orRefused = (code: typeof encode, record: BlockRecord): BlockRecord => {
    try {
      return code(record);
    } catch (error) {
      if (error instanceof DataError) return REFUSED;
      throw error;
    }
  };

  return {
    sample(seed) {
      const random = seededRandom(seed);
      const weight = (): number => rows[Math.floor(random() * rows.length)].weight;
      const blocks = span(1, SAMPLE_BLOCKS).map(() => randomBlock(random, n, weight()));
      return { label: 'random blocks', data: packBlocks(blocks) };
    },
    dataOfFile(file) {
      const reader = new BitReader(file);
      const blocks = span(1, Math.floor(reader.remaining / n)).map(() => reader.readBig(n));
      if (blocks.length === 0) throw new DataError(`it holds no whole block of ${n} bits`);
      for (const block of blocks) encodeBlock(table, block);
      return packBlocks(blocks);
    },
    expected(side, input) {
      const code = side === 'encoder' ? encode : decode;
      const records = unpackRecords(tops, input).map((record) => orRefused(code, record));
      return { bytes: packRecords(tops, records), flagged: false };
    },
    locate(side, _, bit) {
      const recordBits = 8 * recordBytes(tops);
      const block = `block ${Math.floor(bit / recordBits)}`;
      const portBit = ((bit % recordBits) ^ 7) - 16;
      const port = side === 'encoder' ? 'm_codeword' : 'm_block';
      return portBit < 0 ? `${block}, its length or error flag` : `${block}, ${port}[${portBit}]`;
    },
    latencyProbe: packBlocks([lowMask(table.runHeaders.length > 0 ? 0 : rows[0].weight)]),
    payloadBytes(bus, frame) {
      const lengths = unpackRecords(tops, frame).map(({ length }) => (bus === 'data' ? n : length));
      return Math.ceil(sum(lengths) / 8);
    },
  };
}
