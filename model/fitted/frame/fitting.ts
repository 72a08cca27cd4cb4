// What `fit` asks of a kind.
import type { PixelFormat } from '../../bits/pixel-format.js';
import type { SampleFormat } from '../../bits/sample-format.js';
import type { Split, Stretch } from '../../bits/split.js';
import type { FittedProfile, KindName } from './profile.js';

/** What a file or the user states about the data, and what a profile knows of it. */
export interface DataLayout {
  samples?: SampleFormat;
  channels?: number;
  /** An image's row, as a hint for the search. */
  rowBits?: number;
  /** Of a picture: the pixels in a row, and what they are. `samples` is then one colour's format. */
  width?: number;
  pixels?: PixelFormat;
  /** Of a logic capture. A sample is whole bytes, with probe 0 in the first one's lowest bit. */
  probes?: number;
}

export interface FitRequest extends DataLayout {
  /** The block size: 8, 16 or 32. By default 16, or with `maxCells` whichever is best. */
  n?: number;
  maxRank?: number;
  /** The most taps; 0 gives a core without RAM. */
  taps?: number;
  /** The events that a copy can reach back over; 0 for no copies. */
  window?: number;
  /** Only so many low bits of each sample count. */
  sampleBits?: number;
  /** Takes the share of the work that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

/** How `explore` saves time, where it only ranks a kind among others. */
export interface Haste {
  /** A rougher search will do. */
  isQuick?: boolean;
  /** A profile is of no use unless it codes the data to less than this share. */
  toBeat?: number;
}

export interface FitSearch extends FitRequest, Haste {
  /** Of the core that is wanted, since they can rule a kind out. */
  arch?: string;
  lanes?: number;
  packet?: number;
  /** Asks for smaller and larger cores too, as a budget needs. */
  isWide: boolean;
  /** For a kind with an `extraStage`: what `fit` takes without that stage. */
  without?: FittedProfile;
  /** Throws a UsageError if the core's options do not suit this kind, with units of this size. */
  checkUnit(unitBytes: number, layout?: DataLayout): void;
}

/** What a core's pace depends on, beside its code and the data. */
export interface Buses {
  dataBytes: number;
  codeBytes: number;
  /** The bytes of code that the decoder reads at once. */
  wordBytes: number;
  /** The units that the datapath takes at once, and those that the encoder codes whatever they hold. */
  beatUnits: number;
  lanes: number;
}

/** About the bytes of data a clock. */
export interface Rates {
  encoder: number;
  decoder: number;
}

export interface Draft<Profile> {
  profile: Profile;
  /** The coded size of the part held out, with each stretch as a frame. */
  asFrames: number;
  /** It needs no fitting, so no choice may code larger. */
  isBuiltIn?: boolean;
  /** The period of the data that this profile follows, if it follows one. */
  rowBits?: number;
  /** On that part, for a core whose pace follows the data. */
  rates?(buses: Buses): Rates | undefined;
}

export interface Drafts<Profile> {
  drafts: Draft<Profile>[];
  /** The row that the search found, whether or not a profile follows it. */
  rowBits?: number;
}

export interface FitOutcome {
  rowBits?: number;
  /** Of the larger side. */
  rams: number;
  /** Whether the data, not the user, said what it is. */
  guessed: boolean;
}

export interface KindFit<Profile> {
  /** Whether the request asks for this kind. The last kind that says so is taken. */
  claims(search: Omit<FitSearch, 'isWide' | 'checkUnit'>): boolean;
  /** Where no kind is asked for: the usual one, one that must clearly beat it, or neither. */
  unasked: 'usual' | 'rival' | 'never';
  /** For a kind that `fit` never takes unasked: the request with which `explore` ranks it, if it suits. */
  explored?(layout: DataLayout): (FitRequest & { lanes?: number }) | undefined;
  /** A fit of that kind tells the user what this one would do with the lanes that `explored` names. */
  insteadOf?: KindName;
  /** With these flags, beside those that say how to read the files, `fit` comes to this profile. */
  flags?(profile: Profile): string[];
  /** For a kind that predicts samples: the folded miss of each one in the stretch's data. */
  misses?(profile: Profile, stretch: Stretch): Int32Array;
  /** For pictures: the bits of code that each value in the stretch's data takes. */
  bitsEach?(profile: Profile, stretch: Stretch): Float32Array;
  /** For a kind that adds a stage to the usual core: the request for none, and the one to suggest. */
  extraStage?: { off: FitRequest; suggested: FitRequest; flags: string };
  /** Refuses, before any long work, a search that no core of this kind could come of. */
  check(search: FitSearch): void;
  search(split: Split, search: FitSearch): Drafts<Profile>;
  /** Sizes these parts exactly, each as a frame, under one profile after another. */
  sizer(parts: readonly Stretch[]): { bytes(profile: Profile): number };
  /** Tells the user what was found, in a sentence or two. */
  explain(profile: Profile, outcome: FitOutcome): string;
  /** Sentences on flags that the data would allow, but that `fit` never takes by itself. */
  advice?(profile: Profile, split: Split, asked: FitRequest): string[];
}

export interface CodedSize {
  dataBytes: number;
  bytes: number;
  codewords: number;
}

/** The first flag, if any, that only a core for bits can obey. */
export function flagForBits({
  n,
  maxRank,
  taps,
  window = 0,
  arch,
  lanes = 1,
}: Partial<FitSearch>): string | undefined {
  const flags = {
    '-n': n !== undefined,
    '--max-rank': maxRank !== undefined,
    '--taps': taps !== undefined,
    '--window': window > 0,
    '--arch skip': arch === 'skip',
    '--lanes': lanes > 1,
  };
  return Object.entries(flags).find(([, given]) => given)?.[0];
}
