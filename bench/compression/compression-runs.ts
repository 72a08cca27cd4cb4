// Fits cores to one part of each pair, and takes the other part through their RTL and the peers.
import { fit, type Fit } from '../../choose/fit/fit.js';
import { type Side, SIDES } from '../../gen/design.js';
import { generate } from '../../gen/generate.js';
import type { CoreOptions } from '../../gen/options.js';
import type { Cost } from '../../gen/parts/cost/cost.js';
import { tune } from '../../model/binomial/tuning/tune.js';
import type { FittedProfile } from '../../model/fitted/frame/profile.js';
import { randomBits, seededRandom } from '../../model/random.js';
import { gzipBytes } from '../../tools/gzip.js';
import { pageBytes, samplesBytes, xzBytes } from '../peers/programs.js';
import { runLengthBytes } from '../peers/run-length.js';
import { LANES, skip } from '../support/cores.js';
import { isText, type Pair } from '../support/corpus.js';
import { checkedRun, packedCost, runJobs } from '../support/jobs.js';

export interface Contender {
  title: string;
  /** Undefined where there is no such core for the profile. */
  options: (profile: FittedProfile, pair: Pair) => CoreOptions | undefined;
  sides?: Side[];
  /** Whether its area is shown. Only then is it synthesized. */
  isCosted?: boolean;
  /** Whether its frames differ from those of the other contenders. */
  hasOwnSize?: boolean;
}

const forBits =
  (shape: CoreOptions): Contender['options'] =>
  (profile) =>
    profile.kind === 'bits' ? { profile, ...shape } : undefined;

export const PARALLEL: Contender = {
  title: 'parallel',
  options: (profile) => ({ profile }),
  isCosted: true,
  hasOwnSize: true,
};
export const TUNED: Contender = {
  title: 'tune',
  options: (_, { train }) => ({ profile: tune([train], { n: 16 }).profile }),
  isCosted: true,
  hasOwnSize: true,
};
export const CONTENDERS: Contender[] = [
  TUNED,
  PARALLEL,
  { title: 'skip 8', options: forBits(skip(8)), isCosted: true },
  { title: 'skip 16', options: forBits(skip(16)), isCosted: true },
  { title: 'skip 32', options: forBits(skip(32)) },
  { title: '4 lanes', options: forBits(LANES), sides: ['encoder'] },
];

export interface SideRun {
  codeBytes: number;
  bytesPerClock: number;
  /** The same on random bytes. */
  randomBytesPerClock: number;
  cost?: Cost;
}

export interface PairRuns {
  name: string;
  /** The length of the part that is measured. */
  bytes: number;
  profile: FittedProfile;
  /** By the contender's title. */
  cores: Record<string, Partial<Record<Side, SideRun>> | undefined>;
  /** The sizes of the peers that take any data, and of those made for this kind. */
  general: Record<string, number>;
  special: Record<string, number>;
}

/** Shorter rows are records, which the codecs for pages are not meant for. */
const NARROWEST_PAGE_BITS = 256;
const RANDOM = randomBits(seededRandom(1), 1 << 15, 0.5);
/** Below this, compiling a simulator takes longer than both its runs. */
const LONG_RUN_BYTES = 1 << 22;

async function runSide(
  options: CoreOptions,
  side: Side,
  data: Uint8Array,
  isCosted?: boolean,
): Promise<SideRun> {
  const core = generate(options);
  const fast = data.length >= LONG_RUN_BYTES;
  const { codeBytes, bytesPerClock } = await checkedRun(core, side, data, fast);
  const randomBytesPerClock = (await checkedRun(core, side, RANDOM, fast)).bytesPerClock;
  const cost = isCosted ? await packedCost(core, side) : undefined;
  return { codeBytes, bytesPerClock, randomBytesPerClock, cost };
}

async function specialSizes(
  pair: Pair,
  { profile, rowBits = 0 }: Fit,
): Promise<PairRuns['special']> {
  if (isText(pair)) return {};
  if (profile.kind === 'samples') return samplesBytes(pair.test, profile);
  const isPage =
    rowBits >= NARROWEST_PAGE_BITS && rowBits % 8 === 0 && pair.test.length % (rowBits / 8) === 0;
  return isPage ? pageBytes(pair.test, rowBits) : {};
}

async function runPair(pair: Pair, contenders: Contender[]): Promise<PairRuns> {
  const { name, train, test } = pair;
  const fitted = fit(train);
  const { profile } = fitted;
  const cores: PairRuns['cores'] = {};
  for (const contender of contenders) {
    const { title, sides = SIDES, isCosted, hasOwnSize } = contender;
    const sizeOnly = isText(pair) || (contender === TUNED && profile.kind === 'samples');
    const options = sizeOnly && !hasOwnSize ? undefined : contender.options(profile, pair);
    if (!options) continue;
    for (const side of sizeOnly ? (['encoder'] as const) : sides) {
      const run = await runSide(options, side, test, isCosted && !sizeOnly);
      cores[title] = { ...cores[title], [side]: run };
    }
  }
  const general = {
    'run-length': runLengthBytes(train, test),
    'gzip -9': await gzipBytes(test, 9),
    'xz -9e': await xzBytes(test),
  };
  const special = await specialSizes(pair, fitted);
  return { name, bytes: test.length, profile, cores, general, special };
}

export function runCorpus(corpus: Pair[], contenders: Contender[]): Promise<PairRuns[]> {
  return runJobs(
    corpus,
    ({ name }) => name,
    (pair) => runPair(pair, contenders),
  );
}

/** Every size of a pair in percent, ours first, but for those of the special peers. */
export function sizesOf({ cores, general, bytes }: PairRuns): Record<string, number> {
  const ours = { fit: cores[PARALLEL.title], tune: cores[TUNED.title] };
  const own = Object.entries(ours).flatMap(([title, core]) =>
    core?.encoder ? [[title, core.encoder.codeBytes] as const] : [],
  );
  return inPercent({ ...Object.fromEntries(own), ...general }, bytes);
}

export function inPercent(sizes: Record<string, number>, bytes: number): Record<string, number> {
  return Object.fromEntries(Object.entries(sizes).map(([of, size]) => [of, (100 * size) / bytes]));
}
