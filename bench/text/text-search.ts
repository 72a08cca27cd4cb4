// Searching an archive, against restoring and scanning it: node dist/bench/text/text-search.js FILE
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { ContainerDecoder } from '../../model/container/container.js';
import { openTextArchives } from '../../model/text/archives.js';
import { compressText } from '../../model/text/compress.js';
import { DEFAULT_CONTEXT } from '../../model/text/limits.js';
import { type Hit, searchText } from '../../model/text/search.js';
import { grouped } from '../../model/wording.js';
import { formatTable } from '../../tools/terminal/table.js';
import { bestMilliseconds, costOf, scratchFolder } from '../host/host-timing.js';

const ROUNDS = 9;

const [path] = new Command().argument('<file>', 'a text in ASCII').parse().args;
const archive = compressText(readFileSync(path));

/** The most frequent word, two less common ones, one that occurs twice and one that occurs once. */
function sampleWords(): string[] {
  const { dictionary, layout } = openTextArchives(archive)[0];
  const { firstTwice, firstOnce, entries } = layout;
  const places = [0, 100, 1000, (firstTwice + firstOnce) >>> 1, (firstOnce + entries) >>> 1];
  return places.flatMap((place) => {
    for (let entry = place; entry < entries; entry++) {
      const token = Buffer.from(dictionary.bytesOf(entry)).toString();
      if (/^\w+$/.test(token)) return [token];
    }
    return [];
  });
}

function restoreAndScan(word: string, withContext: boolean): (Hit | number)[] {
  const decoder = new ContainerDecoder();
  const text = Buffer.concat([...decoder.push(archive), ...decoder.finish()]).toString();
  return Array.from(text.matchAll(new RegExp(`\\b${word}\\b`, 'g')), ({ index }) => {
    if (!withContext) return index;
    const end = index + word.length;
    const before = text.slice(Math.max(0, index - DEFAULT_CONTEXT), index);
    return { before, match: word, after: text.slice(end, end + DEFAULT_CONTEXT) };
  });
}

const rows = sampleWords().map((word) => {
  const hits = [...searchText(archive, word).hits()];
  if (JSON.stringify(hits) !== JSON.stringify(restoreAndScan(word, true))) {
    throw new Error(`the search and the scan disagree on ${word}`);
  }
  const times = [
    () => searchText(archive, word).count,
    () => restoreAndScan(word, false),
    () => [...searchText(archive, word).hits()],
    () => restoreAndScan(word, true),
  ].map((work) => bestMilliseconds(ROUNDS, work));
  return { word, hits: hits.length, times };
});

const saved = join(scratchFolder(), 'text.bmx');
writeFileSync(saved, archive);

async function commandMilliseconds(args: string[]): Promise<number> {
  let best = Infinity;
  for (let round = 0; round < ROUNDS; round++) best = Math.min(best, (await costOf(args)).seconds);
  return 1000 * best;
}

for (const { word, times } of rows) {
  times.push(await commandMilliseconds(['search', word, saved, '--count']));
  times.push(await commandMilliseconds(['search', word, saved]));
}
const titles = ['count', 'by scan', 'in context', 'by scan', 'search --count', 'search'];
console.log(`Milliseconds, best of ${ROUNDS}: in the library, then CPU time of the command\n`);
console.log(
  formatTable<(typeof rows)[number]>(
    [
      { title: 'word', cell: ({ word }) => word, left: true },
      { title: 'hits', cell: ({ hits }) => grouped(hits) },
      ...titles.map((title, column) => ({
        title,
        cell: ({ times }: { times: number[] }) => times[column].toFixed(0),
      })),
    ],
    rows,
  ),
);
const restoring = await commandMilliseconds(['decompress', saved, '-o', '-']);
const startUp = await commandMilliseconds(['--version']);
console.log(
  `\ndecompress, with no scan: ${restoring.toFixed(0)}; start-up alone: ${startUp.toFixed(0)}`,
);
