// The cores of both versions that could serve a sample, sized alike.
import { type CostEstimate, estimateCost } from '../../gen/binomial/cost/cost-estimate.js';
import { fittedShape, hardwareOf } from '../../gen/fitted/kind.js';
import type { Architecture } from '../../gen/options.js';
import { largerSide } from '../../gen/parts/cost/cost.js';
import { sum } from '../../model/arithmetic.js';
import { endingFormat } from '../../model/binomial/ending.js';
import { survey, type SurveyOptions } from '../../model/binomial/tuning/survey.js';
import { type SampleFormat, sampleLayout } from '../../model/bits/sample-format.js';
import { bytesIn, type Stretch } from '../../model/bits/split.js';
import type { DataLayout } from '../../model/fitted/frame/fitting.js';
import type { FittedProfile, KindName } from '../../model/fitted/frame/profile.js';
import { describeFitted, KIND_NAMES, kindOf, KINDS } from '../../model/fitted/kind.js';
import { type BitsProfile, BLOCK_SIZES } from '../../model/fitted/kinds/bits/profile.js';
import type { InputOptions } from '../../model/input/reading.js';
import {
  type Candidate as FittedCore,
  candidatesIfAny,
  candidatesOf,
  isClearGain,
} from '../fit/candidates.js';
import { atKnee } from '../fit/choice.js';
import type { FitOptions } from '../fit/options.js';
import { sizeAsSent } from '../fit/sample.js';
import type { StatedLayout } from '../fit/stated-layout.js';
import { type Sample, scaledToFiles } from './sample.js';

export interface ExploreOptions extends SurveyOptions, InputOptions {
  arch: Architecture;
  /** What the encoder, and the decoder, may each take. */
  maxCells: number;
  maxRams: number;
}

export interface Candidate {
  /** A version-1 method, or the name of a kind's code. */
  method: string;
  /** The bits of a block, or of a sample. */
  n: number;
  /** Of version 1's XOR stage. */
  xorDistance: number;
  /** Of the whole files, scaled from the parts held out. */
  bytes: number;
  fileBytes: number[];
  cost: CostEstimate;
  fits: boolean;
  /** Of a version-2 core. */
  profile?: FittedProfile;
  /** With which options `fit` makes it, and the data sheet's word on its encoder's rate. */
  lanes?: number;
  pace?: string;
  /** Of a core that skips, on this data. */
  bytesPerClock?: FittedCore['skipBytesPerClock'];
  /** The --taps with which `fit` gave this very core, once that was tried. */
  tapsAllowed?: number;
}

export interface Candidates {
  candidates: Candidate[];
  /** The row that the search for taps found. */
  rowBits?: number;
}

export const cellsOf = ({ cost }: Candidate): number => cost.encoder.cells + cost.decoder.cells;

function sized(
  fileBytes: number[],
  cost: CostEstimate,
  { maxCells, maxRams }: ExploreOptions,
): Pick<Candidate, 'bytes' | 'fileBytes' | 'cost' | 'fits'> {
  const fits = largerSide(cost) <= maxCells && largerSide(cost, 'rams') <= maxRams;
  return { bytes: sum(fileBytes), fileBytes, cost, fits };
}

export function version1Candidates(sample: Sample, options: ExploreOptions): Candidate[] {
  const { arch } = options;
  if (arch === 'skip') return [];
  return survey(sample.files, options).map(({ method, n, xorDistance, codedBytes }) => {
    const cost = estimateCost({ method, n, xorDistance, arch });
    const fileBytes = scaledToFiles(sample, codedBytes, Math.ceil(endingFormat(n).bits / 8));
    return { method, n, xorDistance, ...sized(fileBytes, cost, options) };
  });
}

/** Sizes the cores on each file. */
function byFile(sample: Sample, cores: FittedCore[], options: ExploreOptions): Candidate[] {
  const sizers = new Map<KindName, { bytes(profile: FittedProfile): number }[]>();
  const asFrames = (profile: FittedProfile): number[] => {
    const { fit } = kindOf(profile);
    const each = sizers.get(profile.kind) ?? sample.files.map(({ heldOut }) => fit.sizer(heldOut));
    sizers.set(profile.kind, each);
    return each.map((sizer) => sizer.bytes(profile));
  };
  return cores.map(({ core, codedBytes, cost, skipBytesPerClock }) => {
    const { profile, lanes } = core;
    const shape = fittedShape({ profile }, core);
    const { samples } = kindOf(profile).layout(profile);
    const sizes =
      sample.files.length === 1
        ? [codedBytes]
        : asFrames(profile).map((bytes, index) => sizeAsSent(sample.files[index], bytes, profile));
    const emptyFrameBytes = sizeAsSent({ fitted: [], heldOut: [] }, 0, profile);
    return {
      method: describeFitted(profile).split(',')[0],
      n: 8 * (samples ? sampleLayout(samples).bytes : shape.code.unitBytes),
      lanes,
      pace: hardwareOf(profile).facts(shape).encoder.pace,
      xorDistance: 0,
      ...sized(
        scaledToFiles(sample, sizes, emptyFrameBytes),
        { ...cost, measured: false },
        options,
      ),
      profile,
      bytesPerClock: skipBytesPerClock,
    };
  });
}

/** The lean code's K and taps are what `explore` varies, and so what its tables and plots show. */
export function leanOf({ profile }: Candidate): BitsProfile | undefined {
  return profile?.kind === 'bits' ? profile : undefined;
}

export const tapsOf = (core: Candidate): number[] => leanOf(core)?.taps ?? [];

export function layoutOf({ profile }: Pick<Candidate, 'profile'>): DataLayout {
  return profile ? kindOf(profile).layout(profile) : {};
}

export interface Predicted {
  samples: SampleFormat;
  channels: number;
  misses(stretch: Stretch): Int32Array;
  /** For pictures: the bits of code that each value takes. */
  bitsEach?(stretch: Stretch): Float32Array;
}

/** Undefined for a core that does not predict samples. */
export function predictedBy({ profile }: Candidate): Predicted | undefined {
  const { samples, channels = 1 } = layoutOf({ profile });
  if (!profile) return undefined;
  const { misses, bitsEach } = kindOf(profile).fit;
  if (!samples || !misses) return undefined;
  return {
    samples,
    channels,
    misses: (stretch) => misses(profile, stretch),
    ...(bitsEach && { bitsEach: (stretch) => bitsEach(profile, stretch) }),
  };
}

function leanOptions({ rowBits }: StatedLayout, { arch }: ExploreOptions): FitOptions {
  return { rowBits, ...(arch === 'skip' && { arch }) };
}

function isWithinReach(core: Candidate, { maxDistance = Infinity }: ExploreOptions): boolean {
  return tapsOf(core).every((tap) => tap <= maxDistance);
}

/** Leaves out each core that another of its method and n matches in size with no more logic or RAM. */
function withoutOutdone(cores: Candidate[]): Candidate[] {
  const kept: Candidate[] = [];
  for (const core of cores.toSorted((a, b) => cellsOf(a) - cellsOf(b))) {
    const outdoes = (other: Candidate): boolean =>
      other.method === core.method &&
      other.n === core.n &&
      other.bytes <= core.bytes &&
      largerSide(other.cost, 'rams') <= largerSide(core.cost, 'rams');
    if (!kept.some(outdoes)) kept.push(core);
  }
  return kept;
}

/** The kinds that `fit` takes only when asked, where they suit what the data was found to be. */
function furtherKinds(sample: Sample, layout: DataLayout, { arch }: ExploreOptions): FittedCore[] {
  return KIND_NAMES.flatMap((kind) => {
    const request = KINDS[kind].fit.explored?.(layout);
    const skip = arch === 'skip' && { arch };
    const cores = request ? candidatesIfAny(kind, sample, { ...layout, ...request, ...skip }) : [];
    // Where no flag chooses among them, `fit` comes only to the one at the knee.
    return KINDS[kind].fit.flags || cores.length === 0 ? cores : [atKnee(cores)];
  });
}

export function version2Candidates(
  sample: Sample,
  layout: StatedLayout,
  options: ExploreOptions,
): Candidates {
  const { arch, blockSizes } = options;
  if (arch === 'serial' || !sample.isSplit) return { candidates: [] };
  const isTold =
    (options.samples ?? options.channels ?? options.width ?? options.pixels) !== undefined;
  const sizes = BLOCK_SIZES.filter((n) => blockSizes.includes(n));
  const n = sizes.length > 1 ? undefined : (sizes[0] ?? BLOCK_SIZES[1]);
  const bits = isTold
    ? { candidates: [] }
    : candidatesOf('bits', sample, { ...leanOptions(layout, options), n, isQuick: true }, true);
  const leastBytes = Math.min(...bits.candidates.map(({ codedBytes }) => codedBytes));
  const guessing = { ...layout, isQuick: true, toBeat: leastBytes / bytesIn(sample.heldOut) };
  const samples = (
    arch === 'skip' || layout.kind ? [] : candidatesIfAny('samples', sample, guessing)
  ).filter((core) => isTold || layout.samples || isClearGain(sample, core, bits.candidates));
  const found = { ...layout, ...layoutOf(samples.at(0)?.core ?? {}) };
  const cores = [...bits.candidates, ...samples, ...furtherKinds(sample, found, options)];
  const wanted = byFile(sample, cores, options).filter(
    (core) => isTold || (blockSizes.includes(core.n) && isWithinReach(core, options)),
  );
  return { ...bits, candidates: withoutOutdone(wanted) };
}

/**
 * What `fit` makes when it is told a lean core's n, K and number of taps. It then searches for just
 * that core, and may find other taps than the one search that served all cores.
 */
export function refitted(
  core: Candidate,
  sample: Sample,
  layout: StatedLayout,
  options: ExploreOptions,
): Candidate[] {
  const lean = leanOf(core);
  if (!lean) return [core];
  const { n, maxRank, taps } = lean;
  const told = { ...leanOptions(layout, options), n, maxRank, taps: taps.length };
  return byFile(sample, candidatesOf('bits', sample, told, false).candidates, options)
    .filter((found) => isWithinReach(found, options))
    .map((found) => ({ ...found, tapsAllowed: taps.length }));
}
