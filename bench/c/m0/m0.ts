// The streaming C decoder on an emulated Cortex-M0, for docs/figures.md: make m0
import { Command } from 'commander';
import { fit } from '../../../choose/fit/fit.js';
import type { FitOptions } from '../../../choose/fit/options.js';
import { codeWhole } from '../../../model/bits/frame-coder.js';
import { DataError } from '../../../model/errors.js';
import type { FittedProfile } from '../../../model/fitted/frame/profile.js';
import { kindOf } from '../../../model/fitted/kind.js';
import { schemeEncoder } from '../../../model/schemes/coders.js';
import { loadProfile } from '../../../tools/files/profile-file.js';
import { formatTable, type Column } from '../../../tools/terminal/table.js';
import { MARKERS } from '../../host/raw-figures.js';
import { fitPicture, readPictures } from '../../pictures/picture-pairs.js';
import { findPair, readCorpus } from '../../support/corpus.js';
import {
  DOCS,
  markdownTable,
  rounded,
  slashed,
  toolVersions,
  writeSections,
} from '../../support/figures-page.js';
import { runBenchmark } from '../../support/jobs.js';
import { runOnM0 } from './run.js';

const PACKET_BYTES = 1024;
const PICTURE = { name: 'grey', packetRows: 16 };
const FEW_STARTS = 16;
const MADE_UP_BYTES = 1 << 18;
const HOSTILE_BYTES = 1 << 16;

/** A built-in profile's name, or what to fit. */
const CODES: { title: string; pair: string; profile: string | FitOptions }[] = [
  { title: 'lean', pair: 'census', profile: 'lean' },
  { title: 'taps', pair: 'fax', profile: {} },
  { title: 'samples', pair: 'ecg', profile: { samples: 's16le', channels: 2 } },
  { title: 'groups', pair: 'ecg', profile: { samples: 's16le', channels: 2, lanes: 4 } },
  { title: 'logic8', pair: 'logic', profile: 'logic8' },
];

interface Subject {
  title: string;
  dataName: string;
  profile: FittedProfile;
  data: Uint8Array;
  packet?: number;
}

interface Row extends Subject {
  codeBytes: number;
  /** By default, and with FEW_STARTS. */
  stateBytes: number[];
  stackBytes: number;
  /** Instructions for a byte of data, and for a byte of input: of packets, and of markers. */
  forData: number;
  forInput: number[];
}

const COLUMNS: Column<Row>[] = [
  { title: 'code', cell: ({ title }) => title, left: true },
  { title: 'data', cell: ({ dataName }) => dataName, left: true },
  { title: 'flash', cell: ({ codeBytes }) => rounded(codeBytes) },
  { title: `state/with ${FEW_STARTS} starts`, cell: ({ stateBytes }) => slashed(stateBytes) },
  { title: 'stack', cell: ({ stackBytes }) => rounded(stackBytes) },
  { title: 'a byte of data', cell: ({ forData }) => rounded(forData, 1) },
  { title: 'of packets/markers', cell: ({ forInput }) => slashed(forInput) },
];

async function subjectsOf(folder: string | undefined): Promise<Subject[]> {
  if (!folder) {
    const profile = await loadProfile<FittedProfile>('lean');
    const { label, data } = kindOf(profile).madeUp(profile, 1, MADE_UP_BYTES);
    return [{ title: 'lean', dataName: label, profile, data }];
  }
  const corpus = await readCorpus(folder);
  const subjects: Subject[] = [];
  for (const { title, pair: name, profile: given } of CODES) {
    const pair = findPair(corpus, name) ?? (title === 'lean' ? corpus[0] : undefined);
    if (!pair) continue;
    const profile =
      typeof given === 'string'
        ? await loadProfile<FittedProfile>(given)
        : fit(pair.train, given).profile;
    subjects.push({ title, dataName: pair.name, profile, data: pair.test });
  }
  const picture = (await readPictures(folder)).find(({ name }) => name === PICTURE.name);
  if (picture) {
    const { name, test, layout } = picture;
    const packet = PICTURE.packetRows * layout.width;
    const { profile } = fitPicture(picture);
    subjects.push({ title: 'pictures', dataName: name, profile, data: test, packet });
  }
  return subjects;
}

async function measure(subject: Subject): Promise<Row> {
  const scheme = { profile: subject.profile, packet: subject.packet ?? PACKET_BYTES };
  const coded = codeWhole(schemeEncoder(scheme), subject.data);
  const inputs = [coded, Buffer.alloc(HOSTILE_BYTES, MARKERS)];
  const { codeBytes, stateBytes, runs } = await runOnM0(scheme, inputs);
  const small = await runOnM0(scheme, [coded], [`-DCORE_STARTS=${FEW_STARTS}`]);
  if (![runs[0], small.runs[0]].every(({ data }) => data.equals(subject.data))) {
    throw new DataError(`${subject.title}: the Cortex-M0's output differs from the data`);
  }
  return {
    ...subject,
    codeBytes,
    stateBytes: [stateBytes, small.stateBytes],
    stackBytes: Math.max(...runs.map(({ stackBytes }) => stackBytes)),
    forData: runs[0].instructions / subject.data.length,
    forInput: runs.map(({ instructions }, at) => instructions / inputs[at].length),
  };
}

async function report(folder: string | undefined): Promise<void> {
  const tools = await toolVersions('arm-none-eabi-gcc', 'qemu-system-arm');
  const rows: Row[] = [];
  for (const subject of await subjectsOf(folder)) rows.push(await measure(subject));
  if (folder)
    await writeSections(DOCS, { m0: `${markdownTable(COLUMNS, rows)}\n\nWith ${tools}.` });
  else console.log(`Bytes, then instructions:\n\n${formatTable(COLUMNS, rows)}`);
}

await runBenchmark(
  new Command('m0')
    .description('run the streaming C decoder on an emulated Cortex-M0')
    .argument('[corpus]', 'the folder with the public pairs; with it, rewrite docs/figures.md')
    .action(report),
);
