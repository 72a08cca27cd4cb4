import { BitReader } from '../model/bits/streams.js';
import { decodeFrame, encodeFrame } from '../model/binomial/coders.js';
import { CodewordReader } from '../model/binomial/codeword.js';
import { readEnding } from '../model/binomial/ending.js';
import type { CodeTable } from '../model/binomial/table.js';
import { DataError } from '../model/errors.js';
import { sparseSample } from '../model/random.js';
import type { Subject } from './subject.js';

const SAMPLE_BYTES = 1 << 18;

function locateInFrame(table: CodeTable, frame: Uint8Array, bit: number): string {
  const endingStart = frame.length * 8 - readEnding(frame, table.n).length;
  if (bit >= endingStart) return `the ending, bit ${bit - endingStart}`;
  const codewords = new CodewordReader(table);
  const reader = new BitReader(frame);
  for (let block = 0; ;) {
    const start = reader.position;
    const { count } = codewords.read(reader);
    if (reader.position > bit) return `block ${block}, bit ${bit - start} of its codeword`;
    block += count;
  }
}

export function binomialSubject(table: CodeTable): Subject {
  return {
    sample: (seed) => ({ label: 'sparse sample', data: sparseSample(seed, SAMPLE_BYTES) }),
    dataOfFile: (file) => file,
    expected(side, input) {
      if (side === 'encoder') return { bytes: encodeFrame(table, input), flagged: false };
      try {
        return { bytes: decodeFrame(table, input), flagged: false };
      } catch (error) {
        if (error instanceof DataError) return { flagged: true };
        throw error;
      }
    },
    locate: (side, expected, bit) =>
      side === 'encoder'
        ? locateInFrame(table, expected, bit)
        : `block ${Math.floor(bit / table.n)}, bit ${bit % table.n}`,
  };
}
