// Speed and memory of reading each format that must be parsed, on files that are made up here.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { writeChunks } from '../../tools/files/files.js';
import { inScratchFolder } from '../../tools/folders.js';
import { markdownTable, rounded } from '../support/figures-page.js';
import { atLeast, atMost, type Section } from '../support/limits.js';
import { type Cost, costOf } from './host-timing.js';

const LEAST_MB_PER_SECOND = 10;
const MOST_MEMORY_RATIO = 4;
const ITEMS_PER_CHUNK = 1 << 14;

interface Subject {
  title: string;
  name: string;
  /** About 60 MB of them, but for the long line. */
  items: number;
  head?: string;
  item(index: number): string;
  tail?: string;
  commands: string[];
}

const codeAt = (index: number): number => Math.imul(index, 0x9e3779b1) >>> 16;
const byteAt = (index: number): number => codeAt(index) >> 8;
const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');
const wordAt = (index: number): string => hex(codeAt(index), 4);

function intelRecord(...bytes: number[]): string {
  const checksum = -bytes.reduce((a, b) => a + b);
  return `:${Buffer.from([...bytes, checksum]).toString('hex')}\n`;
}

function intelLine(index: number): string {
  const base = index % 4096 === 0 ? intelRecord(2, 0, 0, 4, index >> 20, (index >> 12) & 255) : '';
  const data = Array<number>(16).fill(byteAt(index));
  return base + intelRecord(16, (index >> 4) & 255, (index << 4) & 255, 0, ...data);
}

const SUBJECTS: Subject[] = [
  {
    title: 'a list on one line',
    name: 'line.txt',
    items: 65.3e6,
    item: (index) => `${byteAt(index)},`,
    commands: ['import --samples u8', 'encode --code R2-inf'],
  },
  {
    title: 'a table of integers',
    name: 'codes.csv',
    items: 3.5e6,
    head: 'n,I,Q\n',
    item: (index) => `${index},${(codeAt(index) >> 2) - 8192},${byteAt(3 * index)}\n`,
    commands: ['import --column I --samples s16le'],
  },
  {
    title: 'volts of 8 bits',
    name: 'volts.csv',
    items: 2.5e6,
    head: 'Second,Volt\n',
    item: (index) =>
      `${(index * 1e-6).toExponential(7)},${((byteAt(index) - 128) * 0.04).toExponential(2)}\r\n`,
    commands: ['import --column Volt'],
  },
  {
    title: 'volts of 16 bits',
    name: 'fine.csv',
    items: 2e6,
    head: 'Second,Volt\n',
    item: (index) =>
      `${(index * 1e-6).toExponential(9)},${((codeAt(index) - 32768) / 3276.8).toExponential(9)}\n`,
    commands: ['import --column Volt'],
  },
  {
    title: 'a column a probe',
    name: 'probes.csv',
    items: 7.5e6,
    head: 'D0,D1,D2,D3\n',
    item: (index) => `${[0, 1, 2, 3].map((bit) => (byteAt(index) >> bit) & 1).join()}\n`,
    commands: ['import --column D0 --column D1 --column D2 --column D3'],
  },
  {
    title: 'a listing',
    name: 'words.hex',
    items: 12e6,
    item: (index) => `${wordAt(index)}\n`,
    commands: ['import'],
  },
  {
    title: '.coe',
    name: 'words.coe',
    items: 10e6,
    head: 'memory_initialization_radix=16;\nmemory_initialization_vector=\n',
    item: (index) => `${wordAt(index)},\n`,
    tail: '0000;\n',
    commands: ['import'],
  },
  {
    title: '.mif',
    name: 'words.mif',
    items: 4e6,
    head: 'WIDTH=16;\nDEPTH=4000000;\nCONTENT BEGIN\n',
    item: (index) => `${hex(index, 6)} : ${wordAt(index)};\n`,
    tail: 'END;\n',
    commands: ['import'],
  },
  {
    title: 'Intel HEX',
    name: 'flash.hex',
    items: 1.4e6,
    item: intelLine,
    tail: intelRecord(0, 0, 0, 1),
    commands: ['import'],
  },
  {
    title: 'a VCD',
    name: 'bus.vcd',
    items: 1.8e6,
    head: '$var wire 1 ! clk $end\n$var wire 8 " bus $end\n$enddefinitions $end\n',
    item: (index) => `#${2 * index}\n0!\nb${byteAt(index).toString(2)} "\n#${2 * index + 1}\n1!\n`,
    commands: ['import --column bus --clock clk'],
  },
];

function* textOf({ head = '', items, item, tail = '' }: Subject): Generator<Uint8Array> {
  yield Buffer.from(head);
  for (let first = 0; first < items; first += ITEMS_PER_CHUNK) {
    const length = Math.min(ITEMS_PER_CHUNK, items - first);
    yield Buffer.from(Array.from({ length }, (_, at) => item(first + at)).join(''));
  }
  yield Buffer.from(tail);
}

interface Row extends Cost {
  title: string;
  command: string;
  megabytes: number;
}

export async function inputSection(): Promise<Section> {
  const rows: Row[] = [];
  for (const subject of SUBJECTS) {
    await inScratchFolder(async (folder) => {
      const path = join(folder, subject.name);
      await writeChunks(path, textOf(subject));
      const megabytes = statSync(path).size / 1e6;
      for (const args of subject.commands.map((command) => command.split(' '))) {
        const cost = await costOf([...args, path, '-o', '-']);
        rows.push({ title: subject.title, command: args[0], megabytes, ...cost });
      }
    });
  }
  const text = markdownTable<Row>(
    [
      { title: 'file', cell: ({ title }) => title, left: true },
      { title: 'command', cell: ({ command }) => command, left: true },
      { title: 'MB', cell: ({ megabytes }) => rounded(megabytes) },
      { title: 'MB/s', cell: ({ megabytes, seconds }) => rounded(megabytes / seconds) },
      { title: 'peak MB', cell: ({ peakMB }) => rounded(peakMB) },
    ],
    rows,
  );
  const checks = rows.flatMap(({ title, command, megabytes, seconds, peakMB }) => [
    ...atLeast(`${title}, ${command}: MB/s`, megabytes / seconds, LEAST_MB_PER_SECOND),
    ...atMost(`${title}, ${command}: memory / size`, peakMB / megabytes, MOST_MEMORY_RATIO),
  ]);
  return { text, checks };
}
