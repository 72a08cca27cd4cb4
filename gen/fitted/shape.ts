// A version-2 core's options with their defaults filled in, and what its kind says about it.
import type { FittedCode } from '../../model/fitted/frame/code.js';
import type { FittedProfile } from '../../model/fitted/frame/profile.js';
import type { Part, Side, VideoFormat } from '../design.js';
import type { CoreOptions } from '../options.js';

export interface FittedShape<Profile extends FittedProfile = FittedProfile> {
  code: FittedCode<Profile>;
  arch: 'parallel' | 'skip';
  /** The blocks that the encoder codes in one clock, whatever they hold. */
  lanes: number;
  dataBytes: number;
  codeBytes: number;
  /**
   * The units that the datapath takes or gives at once: a whole beat with lanes or skipping. Where
   * it is 1, a gearbox serves a data bus of any other width.
   */
  beatUnits: number;
  /** The bytes that the front end takes at once, where those are no whole units. */
  beatBytes?: number;
  /** Set under --video. */
  video?: VideoFormat;
  packet?: number;
  /** As the user gave them, for the stream shell. */
  options: CoreOptions;
}

/** The encoder or the decoder of a version-2 core. */
export interface FittedSide {
  parts: Part[];
  latency: number;
  /** For the data sheet: how fast it runs. */
  rate: string;
}

/** What a kind makes of the options, whatever its code. */
export type Datapath = Pick<
  FittedShape,
  'arch' | 'lanes' | 'dataBytes' | 'codeBytes' | 'beatUnits' | 'beatBytes' | 'video'
>;

export interface SideFacts {
  /** For the data sheet: "one sample a clock". */
  pace: string;
  /** Whether that holds on any data, given a code bus that carries it. */
  isSteady: boolean;
  /** Bytes of data a clock, on the best data and on the worst, if the buses allow. */
  peakBytes: number;
  worstBytes: number;
}

export interface KindFacts extends Record<Side, SideFacts> {
  /** The core's name, unless the user gives one. */
  name: string;
  /** For the data sheet: what is in block RAM. */
  memory: string;
  /** Further lines of its table. */
  others?: [label: string, text: string][];
  warnings: string[];
}
