// How fast the byte tables decode in software: node dist/bench/integers/integer-decoding.js [VALUES]
import { Command } from 'commander';
import { parseCode, type Values } from '../../model/delimiter/code.js';
import { fib3ByteDecoder } from '../../model/delimiter/fib3/fib3-table.js';
import { zipfValues } from '../../model/delimiter/zipf.js';
import { seededRandom } from '../../model/random.js';
import { grouped } from '../../model/wording.js';
import { wholeNumber } from '../../tools/terminal/arguments.js';
import { formatTable } from '../../tools/terminal/table.js';

const ALPHABET = 100_000;
const ROUNDS = 7;

interface Contender {
  name: string;
  decode: () => Values | undefined;
  tableBytes?: number;
  /** Anisimov and Zavadskyi's figures for 20 million values, on their machine. */
  published?: { seconds: number; table: string };
  seconds: number[];
}

const [count] = new Command()
  .argument('[values]', 'how many to decode', wholeNumber, 20_000_000)
  .parse().processedArgs as [number];
const values = zipfValues(seededRandom(1), count, ALPHABET);
const [d2, fib3, reverse] = [parseCode('D2'), parseCode('Fib3'), parseCode('R2-inf')];
const [d2Frame, fib3Frame, reverseFrame] = [d2, fib3, reverse].map((code) =>
  code.encodeFrame(values),
);

// Built only once: V8 treats a closure's variables as constants only while it has no twin.
const fib3Tables = fib3ByteDecoder();

const contenders: Contender[] = [
  {
    name: 'Fib3, byte table',
    decode: () => fib3Tables.decode(fib3Frame),
    tableBytes: fib3Tables.tableBytes,
    published: { seconds: 0.321, table: '21.4 KB' },
  },
  {
    name: 'D2, byte table',
    decode: () => d2.decodeFrame(d2Frame),
    tableBytes: d2.byteTable.packed32()?.byteLength,
    published: { seconds: 0.255, table: '6 KB' },
  },
  { name: 'D2, bit by bit', decode: () => d2.salvageFrame(d2Frame).values },
  { name: 'R2-inf, byte table', decode: () => reverse.decodeFrame(reverseFrame) },
].map((contender) => ({ ...contender, seconds: [] }));

// The decoders take turns, so that a busy spell of the machine falls on all of them.
for (let round = 0; round < ROUNDS; round++) {
  for (const { name, decode, seconds } of contenders) {
    const start = process.cpuUsage();
    const decoded = decode();
    const { user, system } = process.cpuUsage(start);
    seconds.push((user + system) / 1e6);
    if (decoded?.length !== count || values.some((value, index) => value !== decoded[index])) {
      throw new Error(`${name} decoded wrongly`);
    }
  }
}

const best = ({ seconds }: Contender): number => Math.min(...seconds);
const [baseline] = contenders;
console.log(`${grouped(count)} Zipf values from 1 to ${grouped(ALPHABET)}, best of ${ROUNDS}\n`);
console.log(
  formatTable<Contender>(
    [
      { title: 'decoder', cell: ({ name }) => name, left: true },
      { title: 'CPU seconds', cell: (row) => best(row).toFixed(3) },
      { title: 'against Fib3', cell: (row) => (best(row) / best(baseline)).toFixed(2) },
      {
        title: 'published',
        cell: ({ published }) =>
          published ? (published.seconds / baseline.published!.seconds).toFixed(2) : '-',
      },
      {
        title: 'tables',
        cell: ({ tableBytes }) => (tableBytes ? `${(tableBytes / 1024).toFixed(1)} KB` : '-'),
      },
      { title: 'published', cell: ({ published }) => published?.table ?? '-' },
    ],
    contenders,
  ),
);
