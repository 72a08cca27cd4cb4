// The cores of both versions that could serve a sample, sized alike.
import {
  type Candidate as FittedCore,
  candidatesOf,
  isClearGain,
} from '../../choose/fit/candidates.js';
import type { FitOptions } from '../../choose/fit/options.js';
import { sizeAsSent } from '../../choose/fit/sample.js';
import { type CostEstimate, estimateCost } from '../../gen/binomial/cost/cost-estimate.js';
import type { Architecture } from '../../gen/options.js';
import { largerSide } from '../../gen/parts/cost/cost.js';
import { sum } from '../../model/arithmetic.js';
import { endingFormat } from '../../model/binomial/ending.js';
import {
  survey,
  type SurveyedScheme,
  type SurveyOptions,
} from '../../model/binomial/tuning/survey.js';
import { sampleLayout } from '../../model/bits/sample-format.js';
import type { FittedProfile, KindName } from '../../model/fitted/frame/profile.js';
import { kindOf } from '../../model/fitted/kind.js';
import { BLOCK_SIZES } from '../../model/fitted/kinds/bits/profile.js';
import type { InputOptions } from '../../model/input/reading.js';
import type { StatedLayout } from '../fit/read-sample.js';
import { type Sample, scaledToFiles } from './sample.js';

export interface ExploreOptions extends SurveyOptions, InputOptions {
  arch: Architecture;
  /** What the encoder, and the decoder, may each take. */
  maxCells: number;
  maxRams: number;
}

export interface Candidate {
  method: SurveyedScheme['method'] | 'lean' | 'samples';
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
  return cores.map(({ core: { profile }, codedBytes, cost, skipBytesPerClock }) => {
    const sizes =
      sample.files.length === 1
        ? [codedBytes]
        : asFrames(profile).map((bytes, index) => sizeAsSent(sample.files[index], bytes, profile));
    const emptyFrameBytes = sizeAsSent({ fitted: [], heldOut: [] }, 0, profile);
    const isBits = profile.kind === 'bits';
    return {
      method: isBits ? 'lean' : 'samples',
      n: isBits ? profile.n : 8 * sampleLayout(profile.sampleFormat).bytes,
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

export function tapsOf({ profile }: Candidate): number[] {
  return profile?.kind === 'bits' ? profile.taps : [];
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

export function version2Candidates(
  sample: Sample,
  layout: StatedLayout,
  options: ExploreOptions,
): Candidates {
  const { arch, blockSizes } = options;
  if (arch === 'serial' || !sample.isSplit) return { candidates: [] };
  if ((options.samples ?? options.channels) !== undefined) {
    return {
      candidates: byFile(sample, candidatesOf('samples', sample, layout).candidates, options),
    };
  }
  const sizes = BLOCK_SIZES.filter((n) => blockSizes.includes(n));
  const n = sizes.length > 1 ? undefined : (sizes[0] ?? BLOCK_SIZES[1]);
  const bits = candidatesOf('bits', sample, { ...leanOptions(layout, options), n }, true);
  const samples =
    arch === 'skip' || layout.kind ? [] : candidatesOf('samples', sample, layout).candidates;
  const cores = [
    ...bits.candidates,
    ...samples.filter((core) => layout.samples || isClearGain(sample, core, bits.candidates)),
  ];
  const wanted = byFile(sample, cores, options).filter(
    (core) => blockSizes.includes(core.n) && isWithinReach(core, options),
  );
  return { candidates: withoutOutdone(wanted), rowBits: bits.rowBits };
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
  if (core.profile?.kind !== 'bits') return [core];
  const { n, maxRank, taps } = core.profile;
  const told = { ...leanOptions(layout, options), n, maxRank, taps: taps.length };
  return byFile(sample, candidatesOf('bits', sample, told, false).candidates, options)
    .filter((found) => isWithinReach(found, options))
    .map((found) => ({ ...found, tapsAllowed: taps.length }));
}
