// Speed and memory of the commands `compress` and `decompress`.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type AnyProfile, formatProfile } from '../../model/schemes/saved-profile.js';
import { writeChunks } from '../../tools/files/files.js';
import { inScratchFolder } from '../../tools/folders.js';
import type { Pair } from '../support/corpus.js';
import { markdownTable, slashed } from '../support/figures-page.js';
import { atLeast, type Section } from '../support/limits.js';
import { type Cost, costOf } from './host-timing.js';

const WAYS = ['compress', 'decompress'];

export interface HostEntry {
  title: string;
  pair: Pair;
  profile: AnyProfile;
  packet?: number;
  /** The entry that this one must keep up with, both ways. */
  rival?: HostEntry;
  /** The least MB a second of `decompress`. */
  leastDecompress?: number;
  leastCompress?: number;
}

export function* repeated(sample: Uint8Array, bytes: number): Iterable<Uint8Array> {
  for (let left = bytes; left > 0; left -= sample.length) yield sample.subarray(0, left);
}

/** `decompress` checks length and CRC, so a run that ends well has restored the data. */
function roundTrip({ pair, profile, packet }: HostEntry, megabytes: number): Promise<Cost[]> {
  return inScratchFolder(async (folder) => {
    const [data, coded, saved] = ['data', 'coded', 'profile'].map((name) => join(folder, name));
    await writeChunks(data, repeated(pair.test, megabytes * 1e6));
    await writeFile(saved, formatProfile(profile));
    const core = ['--profile', saved];
    const packets = packet ? [...core, '--raw', '--packet', String(packet)] : undefined;
    return [
      await costOf(['compress', ...(packets ?? core), data, '-o', coded]),
      await costOf(['decompress', ...(packets ?? []), coded, '-o', data]),
    ];
  });
}

/** Each entry's data is repeated up to `megabytes`. */
export async function hostSection(entries: HostEntry[], megabytes: number): Promise<Section> {
  const costs = new Map<HostEntry | undefined, Cost[]>();
  for (const entry of entries) costs.set(entry, await roundTrip(entry, megabytes));
  const rates = (entry?: HostEntry): number[] =>
    (costs.get(entry) ?? []).map(({ seconds }) => megabytes / seconds);
  const peaks = (entry: HostEntry): number[] =>
    (costs.get(entry) ?? []).map(({ peakMB }) => peakMB);
  const text = markdownTable<HostEntry>(
    [
      { title: 'code', cell: ({ title }) => title, left: true },
      { title: 'data', cell: ({ pair }) => pair.name, left: true },
      { title: 'MB/s', cell: (entry) => slashed(rates(entry)) },
      { title: 'peak MB', cell: (entry) => slashed(peaks(entry)) },
    ],
    entries,
  );
  const checks = entries.flatMap((entry) => {
    const [compress, decompress] = rates(entry.rival);
    const limits = [entry.leastCompress ?? compress, entry.leastDecompress ?? decompress];
    return WAYS.flatMap((way, at) =>
      atLeast(`${entry.title} (${entry.pair.name}), ${way}: MB/s`, rates(entry)[at], limits[at]),
    );
  });
  return { text, checks };
}

/** The CPU time of `fit --no-check` on both parts of a pair. */
export function fitSeconds({ train, test }: Pair): Promise<number> {
  return inScratchFolder(async (folder) => {
    const sample = join(folder, 'sample');
    await writeChunks(sample, [train, test]);
    return (await costOf(['fit', sample, '--no-check', '-o', join(folder, 'core')])).seconds;
  });
}
