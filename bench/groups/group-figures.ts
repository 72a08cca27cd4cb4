// The tables on the group code: sizes beside aec and flac, and the speed of the host's coders.
import { copyFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fit } from '../../choose/fit/fit.js';
import { generate } from '../../gen/generate.js';
import type { CoreOptions } from '../../gen/options.js';
import { sampleLayout } from '../../model/bits/sample-format.js';
import { concatBytes } from '../../model/bits/streams.js';
import type { GroupsProfile } from '../../model/fitted/kinds/groups/profile.js';
import { randomBits, seededRandom } from '../../model/random.js';
import { inScratchFolder } from '../../tools/folders.js';
import { gzipBytes } from '../../tools/gzip.js';
import { runTool } from '../../tools/run.js';
import { race } from '../c/c-decoder.js';
import { hostSection } from '../host/host-figures.js';
import { deinterleaved, samplesBytes } from '../peers/programs.js';
import type { Pair } from '../support/corpus.js';
import { markdownTable, rounded } from '../support/figures-page.js';
import { checkedRun, runJobs } from '../support/jobs.js';
import { atLeast, atMost, type Section } from '../support/limits.js';
import { fitGroups, type Recording, recordingsIn } from './recordings.js';

const RANDOM = randomBits(seededRandom(1), 1 << 17, 0.5);
const MOST_RANDOM_PERCENT = 115;
const LEAST_HOST_MEGABYTES_A_SECOND = 40;
/** From libaec.h. */
const AEC_FLAGS = { signed: 1, threeBytes: 2, bigEndian: 4, preprocess: 8 };

interface Row {
  pair: Recording;
  figures: Record<string, number>;
}

function tableOf(rows: Row[], digits: number): string {
  const figures = Object.keys(rows[0].figures).map((title) => ({
    title,
    cell: (row: Row) => rounded(row.figures[title], digits),
  }));
  return markdownTable<Row>(
    [
      { title: 'data', cell: ({ pair }) => pair.name, left: true },
      { title: 'samples', cell: ({ pair }) => `${pair.channels}×${pair.samples}`, left: true },
      ...figures,
    ],
    rows,
  );
}

/** Ours are what the encoders' RTL puts out. */
async function sizeRow(pair: Recording): Promise<Row> {
  const { train, test, samples, channels } = pair;
  const profile = fitGroups(pair);
  const percentUnder = async (options: CoreOptions, data: Uint8Array): Promise<number> =>
    (100 * (await checkedRun(generate(options), 'encoder', data, false)).codeBytes) / data.length;
  const { aec, flac } = await samplesBytes(test, profile);
  const figures = {
    groups: await percentUnder({ profile, lanes: 4 }, test),
    'a sample a clock': await percentUnder(fit(train, { samples, channels }).core, test),
    aec: (100 * aec) / test.length,
    'flac -8': (100 * flac) / test.length,
    'gzip -9': (100 * (await gzipBytes(test, 9))) / test.length,
    'groups, on random bytes': await percentUnder({ profile, lanes: 4 }, RANDOM),
  };
  return { pair, figures };
}

export async function groupSizes(corpus: Pair[]): Promise<Section[]> {
  const rows = await runJobs(recordingsIn(corpus), ({ name }) => name, sizeRow);
  const checks = rows.flatMap(({ pair: { name, sizeLimit }, figures }) => [
    ...atMost(`${name}: size`, figures.groups, sizeLimit),
    ...atMost(`${name}: size, against aec`, figures.groups, figures.aec),
    ...atMost(`${name}: random bytes`, figures['groups, on random bytes'], MOST_RANDOM_PERCENT),
  ]);
  return rows.length > 0 ? [{ text: tableOf(rows, 2), checks }] : [];
}

/** MB a second, with the channels one after another, and at the block size that is fastest. */
function ccsdsSpeed(data: Uint8Array, profile: GroupsProfile): Promise<number> {
  const { bytes, bigEndian, signed } = sampleLayout(profile.sampleFormat);
  const flags =
    AEC_FLAGS.preprocess +
    AEC_FLAGS.signed * Number(signed) +
    AEC_FLAGS.bigEndian * Number(bigEndian) +
    AEC_FLAGS.threeBytes * Number(bytes === 3);
  return inScratchFolder(async (folder) => {
    await copyFile(new URL('../c/race.h', import.meta.url), join(folder, 'race.h'));
    await copyFile(new URL('ccsds.c', import.meta.url), join(folder, 'ccsds.c'));
    await writeFile(join(folder, 'data'), concatBytes(deinterleaved(data, profile)));
    await runTool('gcc', ['-O2', 'ccsds.c', '-laec', '-o', 'ccsds'], folder);
    const settings = [8 * bytes, flags].map(String);
    return Number(await runTool(join(folder, 'ccsds'), ['data', ...settings], folder));
  });
}

export async function groupSpeeds(corpus: Pair[], megabytes: number): Promise<Section[]> {
  const least = LEAST_HOST_MEGABYTES_A_SECOND;
  const entries = recordingsIn(corpus).map((pair) => ({
    title: 'groups',
    pair,
    profile: fitGroups(pair),
    leastCompress: least,
    leastDecompress: least,
  }));
  const rows: Row[] = [];
  for (const { pair, profile } of entries) {
    const { ours } = await race({ profile }, pair.test);
    rows.push({
      pair,
      figures: { 'C decoder': ours, libaec: await ccsdsSpeed(pair.test, profile) },
    });
  }
  const checks = rows.flatMap(({ pair, figures }) =>
    atLeast(`${pair.name}, C against libaec: MB/s`, figures['C decoder'], figures.libaec),
  );
  if (rows.length === 0) return [];
  return [{ text: tableOf(rows, 0), checks }, await hostSection(entries, megabytes)];
}
