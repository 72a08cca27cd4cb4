// Speed and memory of `compress` and `decompress`: node dist/bench/host/host-speed.js FILE...
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Command } from 'commander';
import { wholeNumber } from '../../tools/terminal/arguments.js';
import { writeChunks } from '../../tools/files/files.js';
import { formatTable } from '../../tools/terminal/table.js';
import { type Cost, costOf, scratchFolder } from './host-timing.js';

const METHODS = ['be', 'bg', 'bv', 'eg', 'ev', 'tuned'];

const program = new Command()
  .argument('<files...>', 'samples, each repeated up to the size')
  .option('--size <MB>', 'the size for the table of speeds', wholeNumber, 100)
  .option('-n <bits>', 'block size', wholeNumber, 32)
  .option('--methods <list>', 'methods, split by commas', METHODS.join(','))
  .parse();
const { size, n, methods } = program.opts<{ size: number; n: number; methods: string }>();
const folder = scratchFolder();
const [original, container, profile] = ['data', 'data.bmx', 'profile.json'].map((name) =>
  join(folder, name),
);

/** In pieces, since a child's peak memory starts from its parent's. */
function* repeated(sample: Uint8Array, bytes: number): Iterable<Uint8Array> {
  if (sample.length === 0) program.error('a sample is empty');
  for (let left = bytes; left > 0; left -= sample.length) yield sample.subarray(0, left);
}

/** `decompress` checks length and CRC, so a run that ends well has restored the data. */
async function roundTrip(path: string, method: string, megabytes: number): Promise<Cost[]> {
  await writeChunks(original, repeated(readFileSync(path), megabytes * 1e6));
  if (method === 'tuned') await costOf(['tune', path, '-n', `${n}`, '-o', profile]);
  const core = method === 'tuned' ? ['--profile', profile] : ['--method', method, '-n', `${n}`];
  return [
    await costOf(['compress', ...core, original, '-o', container]),
    await costOf(['decompress', container, '-o', original]),
  ];
}

const titles = ['file', ...methods.split(',')];
const speeds: string[][] = [];
const memories: string[][] = [];
const pair = (numbers: number[]): string => numbers.map(Math.round).join(' / ');
for (const path of program.args) {
  const speed = [basename(path)];
  for (const method of titles.slice(1)) {
    speed.push(pair((await roundTrip(path, method, size)).map(({ seconds }) => size / seconds)));
  }
  speeds.push(speed);
  const memory = [basename(path)];
  for (const megabytes of [20, 200]) {
    memory.push(pair((await roundTrip(path, titles[1], megabytes)).map(({ peakMB }) => peakMB)));
  }
  memories.push(memory);
}

function table(heads: string[], rows: string[][]): string {
  const columns = heads.map((title, at) => ({
    title,
    cell: (row: string[]) => row[at],
    left: at === 0,
  }));
  return formatTable(columns, rows);
}

console.log(`compress / decompress, n = ${n}: MB a CPU second on ${size} MB, with start-up\n`);
console.log(table(titles, speeds));
console.log(`\nPeak resident memory in MB, method ${titles[1]}\n`);
console.log(table(['file', '20 MB', '200 MB'], memories));
