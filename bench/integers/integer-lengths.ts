// Mean codeword lengths under Zipf's law: node dist/bench/integers/integer-lengths.js [CODE...]
import { parseCode } from '../../model/delimiter/code.js';
import { codewordLengths, zipfMean } from '../../model/delimiter/zipf.js';
import { grouped } from '../../model/wording.js';
import { formatTable } from '../../tools/terminal/table.js';

const SIZES = [100, 1_000, 10_000, 100_000, 1_000_000];
const CODES = 'D1 D2 D3 D2,3,5 R2 R2,3,5 R2,4,5 R2,4-inf R2-inf C1 Fib3'.split(' ');

interface Row {
  name: string;
  means: number[];
}

function meansOf(name: string): Row {
  const lengths = codewordLengths(parseCode(name), Math.max(...SIZES));
  return { name, means: SIZES.map((size) => zipfMean(size, (rank) => lengths[rank - 1])) };
}

function entropy(size: number): number {
  const harmonic = size / zipfMean(size, (rank) => rank);
  return zipfMean(size, (rank) => Math.log2(rank * harmonic));
}

const names = process.argv.length > 2 ? process.argv.slice(2) : CODES;
console.log('Bits a value, where the i-th smallest value has a probability proportional to 1/i\n');
console.log(
  formatTable<Row>(
    [
      { title: 'values', cell: ({ name }) => name, left: true },
      ...SIZES.map((size, index) => ({
        title: grouped(size),
        cell: ({ means }: Row) => means[index].toFixed(2),
      })),
    ],
    [{ name: 'entropy', means: SIZES.map(entropy) }, ...names.map(meansOf)],
  ),
);
