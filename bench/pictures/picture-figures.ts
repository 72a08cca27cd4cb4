// The tables on pictures: sizes beside PNG, QOI and JPEG-LS, and the speed of the host's coders.
import { generate } from '../../gen/generate.js';
import type { FittedProfile } from '../../model/fitted/frame/profile.js';
import type { PictureFormat } from '../../model/fitted/kinds/pictures/geometry.js';
import type { Column } from '../../tools/terminal/table.js';
import { race } from '../c/c-decoder.js';
import { hostSection } from '../host/host-figures.js';
import { markdownTable, slashed } from '../support/figures-page.js';
import { checkedRun } from '../support/jobs.js';
import { atLeast, atMost, type Section } from '../support/limits.js';
import { fitPicture, type PicturePair, readPictures } from './picture-pairs.js';
import { fileBytes, jpegLs } from './picture-peers.js';

/** In percent, for the public pictures. */
const SIZE_LIMITS: Record<string, number> = { grey: 47, colour: 46.7, bayer: 37, thermal: 28.6 };
const MOST_ABOVE_JPEG_LS = 1.085;
const LEAST_HOST_MEGABYTES_A_SECOND = 40;
const RACE_ROUNDS = 50;

interface Subject {
  pair: PicturePair;
  profile: FittedProfile & PictureFormat;
}

async function subjectsOf(corpus: string): Promise<Subject[]> {
  return (await readPictures(corpus)).map((pair) => ({
    pair,
    profile: fitPicture(pair).profile as Subject['profile'],
  }));
}

type Row<Key extends string> = Subject & Record<Key, number | undefined>;

function tableOf<Key extends string>(rows: Row<Key>[], keys: Key[], digits: number): string {
  const formatOf = ({ profile }: Subject): string => `${profile.pixels}, ${profile.sampleFormat}`;
  const columns: Column<Row<Key>>[] = [
    { title: 'picture', cell: ({ pair }) => pair.name, left: true },
    { title: 'pixels', cell: formatOf, left: true },
    ...keys.map((key) => ({ title: key, cell: (row: Row<Key>) => slashed([row[key]], digits) })),
  ];
  return markdownTable(columns, rows);
}

const SIZES = ['fit', 'JPEG-LS', 'JPEG-LS at its best', 'PNG', 'QOI'] as const;

/** Ours is what the encoder's RTL puts out. */
export async function pictureSizes(corpus: string): Promise<Section[]> {
  const rows: Row<(typeof SIZES)[number]>[] = [];
  for (const { pair, profile } of await subjectsOf(corpus)) {
    const { test } = pair;
    const share = (bytes?: number): number | undefined => bytes && (100 * bytes) / test.length;
    const { codeBytes } = await checkedRun(generate({ profile }), 'encoder', test, false);
    const { plain, best } = await jpegLs(test, profile);
    const { png, qoi } = await fileBytes(test, profile);
    rows.push({
      ...{ pair, profile, fit: share(codeBytes), PNG: share(png), QOI: share(qoi) },
      ...{ 'JPEG-LS': share(plain.bytes), 'JPEG-LS at its best': share(best.bytes) },
    });
  }
  const checks = rows.flatMap(({ pair: { name }, fit, PNG, 'JPEG-LS at its best': best = 0 }) => [
    ...atMost(`${name}: size`, fit, SIZE_LIMITS[name]),
    ...atMost(`${name}: size, against PNG`, fit, PNG),
    ...atMost(`${name}: size, within 8.5% of JPEG-LS`, fit, MOST_ABOVE_JPEG_LS * best),
  ]);
  return rows.length > 0 ? [{ text: tableOf(rows, [...SIZES], 1), checks }] : [];
}

export async function pictureSpeeds(corpus: string, megabytes: number): Promise<Section[]> {
  const subjects = await subjectsOf(corpus);
  const rows: Row<'C decoder' | 'CharLS'>[] = [];
  for (const { pair, profile } of subjects) {
    const { plain, best } = await jpegLs(pair.test, profile, RACE_ROUNDS);
    const CharLS = pair.test.length / Math.min(plain.seconds, best.seconds) / 1e6;
    rows.push({ pair, profile, 'C decoder': (await race({ profile }, pair.test)).ours, CharLS });
  }
  const checks = rows.flatMap((row) =>
    atLeast(`${row.pair.name}, C against CharLS: MB/s`, row['C decoder'], row.CharLS),
  );
  const least = LEAST_HOST_MEGABYTES_A_SECOND;
  const hosts = subjects.map((each) => ({
    ...each,
    title: 'pictures',
    leastCompress: least,
    leastDecompress: least,
  }));
  if (rows.length === 0) return [];
  return [
    { text: tableOf(rows, ['C decoder', 'CharLS'], 0), checks },
    await hostSection(hosts, megabytes),
  ];
}
