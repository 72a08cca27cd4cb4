// The cores that `make report` places and routes, and the limits that each is held to.
import { join } from 'node:path';
import type { Side } from '../../gen/design.js';
import { fit } from '../../choose/fit/fit.js';
import type { CoreOptions } from '../../gen/options.js';
import type { TargetName } from '../../synth/targets.js';
import { loadProfile } from '../../tools/files/profile-file.js';
import { LANES, PACKET_BYTES, skip } from '../support/cores.js';
import { findPair, type Pair } from '../support/corpus.js';
import { ROOT } from '../support/figures-page.js';

export interface Figures {
  cells: number;
  rams: number;
  mhz: number;
  bytesPerClock: number;
  megabytesPerSecond: number;
  /** For samples: millions of them a second. */
  megasamplesPerSecond?: number;
}

/** Upper limits on cells and RAMs, lower limits on the rest. */
export interface Limits extends Partial<Figures> {
  /** The most cells on top of those of the base. */
  addedCells?: number;
}

export interface TargetCore {
  title: string;
  options: CoreOptions;
  /** Its second part gives the rate. Without one, seeded data does, and the rate has no limit. */
  pair?: Pair;
  /** By default the HX8K. */
  target?: TargetName;
  /** A side that is not named is not measured. */
  limits: Partial<Record<Side, Limits>>;
  /** The core without a feature, and the shares of its clock and rate that must be left with it. */
  base?: { options: CoreOptions; shares?: Pick<Figures, 'mhz' | 'bytesPerClock'> };
}

async function leanCores(pair?: Pair): Promise<TargetCore[]> {
  const profile = await loadProfile('lean');
  return [
    {
      title: 'lean',
      options: { profile },
      limits: {
        encoder: { cells: 1050, mhz: 140, bytesPerClock: 1.98 },
        decoder: { cells: 1100, mhz: 130, bytesPerClock: 1.98 },
      },
    },
    {
      title: 'lean, skip 8',
      options: { profile, ...skip(8) },
      limits: { encoder: { cells: 1350, mhz: 130 }, decoder: { cells: 1500, mhz: 125 } },
    },
    {
      title: 'lean, skip 16',
      options: { profile, ...skip(16) },
      limits: { encoder: { cells: 1450, mhz: 135 }, decoder: { cells: 2200, mhz: 105 } },
    },
    {
      title: 'lean, skip 32',
      options: { profile, ...skip(32) },
      limits: { encoder: {}, decoder: {} },
    },
    {
      title: 'lean, 4 lanes',
      options: { profile, ...LANES },
      limits: { encoder: { cells: 3800, mhz: 125, bytesPerClock: 7.5 } },
    },
    {
      title: 'lean, packets',
      options: { profile, packet: PACKET_BYTES },
      limits: { encoder: { addedCells: 350 }, decoder: { cells: 1350 } },
      base: { options: { profile }, shares: { mhz: 0.95, bytesPerClock: 0.97 } },
    },
  ].map((core) => ({ ...core, pair }));
}

function predictorCore(pair: Pair): TargetCore[] {
  const { profile } = fit(pair.train, { kind: 'bits' });
  if (profile.kind !== 'bits') return [];
  return [
    {
      title: `fit, ${profile.taps.length} taps`,
      options: { profile },
      pair,
      limits: { encoder: { addedCells: 350, mhz: 125 }, decoder: { addedCells: 450, mhz: 100 } },
      base: { options: { profile: { ...profile, taps: [], guesses: [0] } } },
    },
    { title: `the same, 4 lanes`, options: { profile, ...LANES }, pair, limits: { encoder: {} } },
  ];
}

function samplesCore(pair: Pair): TargetCore {
  const { profile } = fit(pair.train, { kind: 'samples' });
  const takesTurns = 'channels' in profile && profile.channels > 1;
  return {
    title: 'fit, samples',
    options: { profile },
    pair,
    limits: {
      encoder: { cells: 1200, mhz: 120 },
      decoder: { cells: 1200, megasamplesPerSecond: takesTurns ? 105 : 50 },
    },
  };
}

export async function version1Cores(corpus: Pair[]): Promise<TargetCore[]> {
  const [census, fax] = [findPair(corpus, 'census'), findPair(corpus, 'fax')];
  return [
    {
      title: 'tuned, n=16',
      options: { profile: await loadProfile(join(ROOT, 'bench/profiles/census1881-n16.json')) },
      pair: census,
      limits: {
        encoder: { cells: 1500, rams: 0, mhz: 110, bytesPerClock: 1.9 },
        decoder: { cells: 2000, rams: 0, mhz: 80, bytesPerClock: 1.9 },
      },
    },
    {
      title: 'be, n=32',
      options: { method: 'be', n: 32 },
      pair: fax,
      limits: {
        encoder: { cells: 3800, rams: 0, mhz: 100 },
        decoder: { cells: 5000, rams: 0, megabytesPerSecond: 250 },
      },
    },
    {
      title: 'ev, n=32',
      options: { method: 'ev', n: 32 },
      pair: census,
      limits: {
        encoder: { cells: 3400, rams: 0, mhz: 110, bytesPerClock: 3.8 },
        decoder: { cells: 4400, rams: 0, mhz: 90, bytesPerClock: 3.8 },
      },
    },
    {
      title: 'ev, n=31, serial',
      options: { method: 'ev', n: 31, arch: 'serial', dataBytes: 1, codeBytes: 1 },
      pair: census,
      limits: {
        encoder: { cells: 600, rams: 4, mhz: 100 },
        decoder: { cells: 600, rams: 4, mhz: 100 },
      },
    },
    {
      title: 'D2',
      options: { code: 'D2', codeBytes: 1 },
      limits: { encoder: {}, decoder: { cells: 1200, rams: 16, mhz: 100 } },
    },
  ];
}

/** A fitted core is left out where the corpus lacks its pair. */
export async function targetCores(corpus: Pair[]): Promise<TargetCore[]> {
  const [census, fax] = [findPair(corpus, 'census'), findPair(corpus, 'fax')];
  const recordings = ['ecg', 'speech'].flatMap((name) => findPair(corpus, name) ?? []);
  return [
    ...(await leanCores(census)),
    ...(fax ? predictorCore(fax) : []),
    ...recordings.map(samplesCore),
  ];
}

/** Enough to run from the UP5K's own oscillator, whose 48 MHz may be a few percent off. */
const UP5K_MHZ = 52;
const UP5K_TITLES = /^(lean(, skip 8|, 4 lanes|, packets)?|fit, .*)$/;

/** The version-2 cores of the README, and the one with packets, which a link needs. */
export async function up5kCores(corpus: Pair[]): Promise<TargetCore[]> {
  const cores = await targetCores(corpus.filter(({ name }) => name !== 'speech'));
  return cores
    .filter(({ title }) => UP5K_TITLES.test(title))
    .map(({ title, options, pair, limits }) => ({
      title,
      options,
      pair,
      target: 'ice40-up5k',
      limits: Object.fromEntries(Object.keys(limits).map((side) => [side, { mhz: UP5K_MHZ }])),
    }));
}
