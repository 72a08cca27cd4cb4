// The data that the benchmarks measure on: always one part to fit, and another that the fit never sees.
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { MIN_SAMPLE_BYTES } from '../../choose/fit/sample.js';
import { quoted, UsageError } from '../../model/errors.js';
import { SAMPLE_ALIGN_BYTES } from '../../model/fitted/kinds/samples/fit/recording.js';
import { readSampleFiles } from '../../tools/files/sample-files.js';
import { warn } from '../../tools/terminal/warn.js';

export interface Pair {
  name: string;
  train: Uint8Array;
  test: Uint8Array;
}

/** No core is meant for text, so it is measured for size alone. */
export function isText({ name }: Pick<Pair, 'name'>): boolean {
  return name.endsWith('.txt');
}

/** The files of a folder by name, without its README, its hidden files and its empty ones. */
async function readFiles(folder: string): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>();
  for (const name of (await readdir(folder)).sort()) {
    const path = join(folder, name);
    if (/^(\.|readme)/i.test(name) || !(await stat(path)).isFile()) continue;
    const [{ bytes }] = await readSampleFiles([path], { as: 'raw' });
    if (bytes.length > 0) files.set(name, bytes);
  }
  return files;
}

function halves(name: string, data: Uint8Array): Pair {
  const cut = SAMPLE_ALIGN_BYTES * Math.floor(data.length / 2 / SAMPLE_ALIGN_BYTES);
  return { name, train: data.subarray(0, cut), test: data.subarray(cut) };
}

function pairsOf(files: Map<string, Uint8Array>): Pair[] {
  return [...files].flatMap(([file, data]) => {
    const [, name, part] = /^(.+)\.(train|test)$/s.exec(file) ?? [];
    const [train, test] = [files.get(`${name}.train`), files.get(`${name}.test`)];
    if (!part || !train || !test) return [halves(file, data)];
    return part === 'train' ? [{ name, train, test }] : [];
  });
}

function canFit({ name, train }: Pair): boolean {
  const isEnough = train.length >= MIN_SAMPLE_BYTES;
  if (!isEnough) warn(`${quoted(name)} is left out: fit needs ${MIN_SAMPLE_BYTES} bytes of it`);
  return isEnough;
}

/**
 * NAME.train and NAME.test make a pair, and any other file is cut in half. A folder with pairs/
 * stands for that folder, and for the first text beside it.
 */
export async function readCorpus(folder: string): Promise<Pair[]> {
  const own = pairsOf(await readFiles(folder));
  const inner = join(folder, 'pairs');
  const hasInner = (await stat(inner).catch(() => undefined))?.isDirectory();
  const found = hasInner
    ? [...pairsOf(await readFiles(inner)), ...own.filter(isText).slice(0, 1)]
    : own;
  const corpus = found.filter(canFit);
  if (corpus.length === 0) {
    throw new UsageError(`${quoted(folder)} holds no data; name a folder of files to measure on`);
  }
  return corpus;
}

/** The single files of the public corpus that can stand in for a pair. */
const STAND_INS: Record<string, string> = { fax: 'ptt5', census: 'census1881.bin' };

export function findPair(corpus: Pair[], wanted: string): Pair | undefined {
  const named = (name: string): Pair | undefined => corpus.find((pair) => pair.name === name);
  return named(wanted) ?? named(STAND_INS[wanted]);
}
