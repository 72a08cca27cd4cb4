// The speed of the C decoder and of the Node host, for docs/figures.md: make speed
import { cpus } from 'node:os';
import { Command, Option } from 'commander';
import { fit } from '../../choose/fit/fit.js';
import { tune } from '../../model/binomial/tuning/tune.js';
import type { FittedProfile } from '../../model/fitted/frame/profile.js';
import type { FittedScheme } from '../../model/fitted/scheme.js';
import { loadProfile } from '../../tools/files/profile-file.js';
import { footprintSection, type RaceEntry, raceSection } from '../c/c-figures.js';
import { logicSpeeds } from '../logic/logic-speeds.js';
import { groupSpeeds } from '../groups/group-figures.js';
import { pictureSpeeds } from '../pictures/picture-figures.js';
import { PACKET_BYTES } from '../support/cores.js';
import { findPair, isText, type Pair, readCorpus } from '../support/corpus.js';
import { DOCS, toolVersions, writeSections } from '../support/figures-page.js';
import { runBenchmark } from '../support/jobs.js';
import { atMost, type Check, printLimits, type Section } from '../support/limits.js';
import { fitSeconds, type HostEntry, hostSection } from './host-figures.js';
import { inputSection } from './input-figures.js';
import { rawSection } from './raw-figures.js';

const MEGABYTES = 100;
const LEAST_DECOMPRESS_WITH_TAPS = 25;
const MOST_FIT_SECONDS = 10;

interface Subjects {
  entries: RaceEntry[];
  lean: FittedScheme;
  packets: FittedScheme;
  fitted: (HostEntry & FittedScheme)[];
}

const tapsOf = ({ profile }: FittedScheme): number =>
  profile.kind === 'bits' ? profile.taps.length : 0;

function entryOf(pair: Pair): RaceEntry {
  const fitted = { profile: fit(pair.train).profile };
  if (fitted.profile.kind === 'samples') return { pair, fitted };
  const oneTap = tapsOf(fitted) <= 1 ? fitted : { profile: fit(pair.train, { taps: 1 }).profile };
  return { pair, fitted, oneTap };
}

/** Version 2 must keep up with version 1 on the same data, but taps have a limit of their own. */
function withVersion1(entry: HostEntry & FittedScheme): HostEntry[] {
  const { pair } = entry;
  const rival = { title: 'tune -n 32', pair, profile: tune([pair.train], { n: 32 }).profile };
  const limit = tapsOf(entry) > 0 ? { leastDecompress: LEAST_DECOMPRESS_WITH_TAPS } : { rival };
  return [rival, { ...entry, ...limit }];
}

/** By title, the code with the most taps, which is the fax page's in a tie, and one for samples. */
function examples(entries: RaceEntry[], corpus: Pair[]): Record<string, RaceEntry | undefined> {
  const fax = entries.filter(({ pair }) => pair === findPair(corpus, 'fax'));
  const most = Math.max(1, ...entries.map(({ fitted }) => tapsOf(fitted)));
  return {
    [`${most} taps`]: [...fax, ...entries].find(({ fitted }) => tapsOf(fitted) === most),
    samples: entries.find(({ oneTap }) => !oneTap),
  };
}

async function fitSection(pair: Pair): Promise<Section> {
  const megabytes = (pair.train.length + pair.test.length) / 1e6;
  const seconds = await fitSeconds(pair);
  return {
    text: `\`fit --no-check\` takes ${seconds.toFixed(1)} s for ${megabytes.toFixed(1)} MB.`,
    checks: atMost(`${pair.name}, fit --no-check: seconds`, seconds, MOST_FIT_SECONDS),
  };
}

const sparseOf = (corpus: Pair[]): Pair => findPair(corpus, 'census') ?? corpus[0];

/** Both tables need the same fits. */
let fits: RaceEntry[] | undefined;

async function subjectsOf(corpus: Pair[]): Promise<Subjects> {
  const binary = corpus.filter((pair) => !isText(pair));
  const entries = (fits ??= (binary.length > 0 ? binary : corpus).map(entryOf));
  const lean = { profile: await loadProfile<FittedProfile>('lean') };
  const fitted = Object.entries(examples(entries, corpus)).flatMap(([title, entry]) =>
    entry ? [{ title, pair: entry.pair, ...entry.fitted }] : [],
  );
  return { entries, lean, packets: { ...lean, packet: PACKET_BYTES }, fitted };
}

async function cSections(corpus: Pair[]): Promise<Section[]> {
  const { entries, lean, packets, fitted } = await subjectsOf(corpus);
  return [
    await raceSection(entries),
    await footprintSection({
      lean,
      'lean with packets': packets,
      ...Object.fromEntries(fitted.map(({ title, profile }) => [title, { profile }])),
    }),
  ];
}

async function nodeSections(corpus: Pair[]): Promise<Section[]> {
  const { lean, packets, fitted } = await subjectsOf(corpus);
  const tools = await toolVersions('node', 'gcc', 'arm-none-eabi-gcc');
  const sparse = sparseOf(corpus);
  const hosts: HostEntry[] = [
    ...withVersion1({ title: 'lean', pair: sparse, ...lean }),
    { title: 'lean, packets', pair: sparse, ...packets },
    ...fitted.flatMap(withVersion1),
  ];
  return [
    await hostSection(hosts, MEGABYTES),
    await fitSection(findPair(corpus, 'fax') ?? sparse),
    {
      text: `With ${tools}, on ${cpus()[0]?.model.trim() ?? 'an unnamed processor'}.`,
      checks: [],
    },
  ];
}

/** Each stands in docs/figures.md, between marks of its name. */
const SECTIONS: Record<string, (corpus: Pair[], folder: string) => Promise<Section[]>> = {
  c: cSections,
  node: nodeSections,
  raw: async (corpus) => [await rawSection(sparseOf(corpus))],
  'logic-speeds': (corpus) => logicSpeeds(corpus, MEGABYTES),
  'group-speeds': (corpus) => groupSpeeds(corpus, MEGABYTES),
  'picture-speeds': (_, folder) => pictureSpeeds(folder, MEGABYTES),
  input: async () => [await inputSection()],
};

async function measure(folder: string, { only }: { only?: string }): Promise<void> {
  const corpus = await readCorpus(folder);
  const checks: Check[] = [];
  for (const name of only ? [only] : Object.keys(SECTIONS)) {
    const sections = await SECTIONS[name](corpus, folder);
    await writeSections(DOCS, { [name]: sections.map(({ text }) => text).join('\n\n') });
    checks.push(...sections.flatMap((section) => section.checks));
  }
  printLimits(checks);
}

await runBenchmark(
  new Command('speed')
    .description('time the C decoder and the Node host; rewrite docs/figures.md')
    .argument('<corpus>', 'a folder of NAME.train and NAME.test, or of single files')
    .addOption(new Option('--only <section>', 'measure one part').choices(Object.keys(SECTIONS)))
    .action(measure),
);
