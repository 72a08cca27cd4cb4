// Sizes of text archives, beside gzip, xz and the entropy: node dist/bench/text/text-size.js FILE...
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Command } from 'commander';
import { execaSync } from 'execa';
import { sum } from '../../model/arithmetic.js';
import { parseCode } from '../../model/delimiter/code.js';
import { openTextArchives } from '../../model/text/archives.js';
import { compressText } from '../../model/text/compress.js';
import { grouped } from '../../model/wording.js';
import { formatTable, percent } from '../../tools/terminal/table.js';

const CODES = ['R2-inf', 'R2,4-inf', 'R2,3,5', 'Fib3'].map((name) => parseCode(name));

function sizeThrough(tool: string, level: string, input: Uint8Array): number {
  return execaSync(tool, [level], { input, encoding: 'buffer', stripFinalNewline: false }).stdout
    .length;
}

/** The counts of the words, falling, without case or punctuation as in the published figures. */
function wordCounts(text: Buffer): number[] {
  const counts = new Map<string, number>();
  const bare = text
    .toString()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\s]/gu, '');
  for (const [word] of bare.matchAll(/\S+/g)) counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts.values()].sort((a, b) => b - a);
}

function sizes(text: Buffer): Record<string, string> {
  const archive = compressText(text);
  const plain = compressText(text, { plainDictionary: true });
  const share = (bytes: number): string => percent(bytes, text.length);
  return {
    bytes: grouped(text.length),
    code: openTextArchives(archive)[0].code.name,
    archive: share(archive.length),
    'plain dictionary': share(plain.length),
    'that through xz -9e': share(sizeThrough('xz', '-9e', plain)),
    'xz -9e alone': share(sizeThrough('xz', '-9e', text)),
    'gzip -9': share(sizeThrough('gzip', '-9', text)),
  };
}

function distances(text: Buffer): Record<string, string> {
  const counts = wordCounts(text);
  const words = sum(counts);
  const entropy = sum(counts.map((count) => count * Math.log2(words / count))) / words;
  const means = CODES.map((code) => {
    const mean =
      sum(counts.map((count, rank) => count * code.length(code.minValue + rank))) / words;
    return [code.name, `${mean.toFixed(3)} (+${percent(mean - entropy, entropy)})`] as const;
  });
  return {
    words: grouped(words),
    distinct: grouped(counts.length),
    entropy: entropy.toFixed(3),
    ...Object.fromEntries(means),
  };
}

const paths = new Command().argument('<files...>', 'texts').parse().args;
for (const [heading, measure] of [
  ['Size, with every byte restored', sizes],
  ['Bits a word, without case or punctuation', distances],
] as const) {
  const rows = paths.map((path) => ({ file: basename(path), ...measure(readFileSync(path)) }));
  const columns = Object.keys(rows[0]).map((title) => ({
    title,
    cell: (row: Record<string, string>) => row[title],
    left: title === 'file',
  }));
  console.log(`${heading}\n\n${formatTable(columns, rows)}\n`);
}
