// What a code family tells the generator about a core. All arithmetic is done by this point.
import type { CoreOptions } from './options.js';

export const SIDES = ['encoder', 'decoder'] as const;
export type Side = (typeof SIDES)[number];

/** One Verilog module, written to NAME_<module>.v if a top module instantiates it. */
export interface Part {
  module: string;
  /** A path under gen/, without `.v.njk`. */
  template: string;
  /** The template's variables, beside the core's `name` and `resetLow`, and `self`, the full name. */
  context?: object;
  /** The modules that it may instantiate, so that its user need not list them. */
  parts?: Part[];
}

/** A part whose input takes `latency` clocks to reach its output when nothing stalls. */
export interface Stage extends Part {
  latency: number;
}

/** Of a top whose data side is video: tlast ends each row, and tuser[0] starts each picture. */
export interface VideoFormat {
  rowBytes: number;
  pictureBytes: number;
}

/** NAME_encoder or NAME_decoder. */
export interface StreamTop extends Partial<VideoFormat> {
  inputBytes: number;
  outputBytes: number;
  /** Clocks from the first input beat to the first output beat, for a frame of no data. */
  latency: number;
  /** An integer decoder's output lane, in bytes: tkeep marks whole lanes. */
  laneBytes?: number;
  // The rest are left out, key and all, where the top has no such ports.
  /** It has s_axis_tuser. */
  inputUserBits?: number;
  /** Its m_axis_tuser is wider than a bit, with the flag of a bad frame on top. */
  outputUserBits?: number;
  /** It has m_clk and m_rst, for m_axis. */
  twoClocks?: true;
  /** It has `overflow`, and never lowers s_axis_tready. */
  overflow?: true;
  /** Its FIFO of code holds this many bytes, in words of so many. */
  fifoBytes?: number;
  fifoWordBytes?: number;
}

/** NAME_block_encoder and NAME_block_decoder. */
export interface BlockTops {
  blockBits: number;
  codewordBits: number;
  lengthBits: number;
  /** Clocks from input to output; for a serial core, with the all-zero block or the first weight. */
  latency: Record<Side, number>;
}

export interface Design {
  /** For people: "be (enumerative-binomial), n = 32". */
  title: string;
  defaultName: string;
  /** The options with every default filled in, but for the name. */
  options: CoreOptions;
  parts: Part[];
  stream?: Record<Side, StreamTop>;
  block?: BlockTops;
  /** The most that each side moves: bytes of data, or for an integer decoder, of code. */
  peakBytesPerClock: Record<Side, number>;
  /** The data sheet's table, as label and Markdown text. */
  facts: [string, string][];
  /** Things to tell the user, such as that the core is huge. */
  warnings: string[];
}

export interface StreamCore {
  parts: Part[];
  latency: number;
}
