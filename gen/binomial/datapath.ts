import type { Part, Side } from '../design.js';

/** What an architecture makes of a code table: encoder, decoder, block_encoder and block_decoder. */
export interface Datapath {
  parts: Part[];
  /** As StreamTop and BlockTops define them. */
  streamLatency: Record<Side, number>;
  blockLatency: Record<Side, number>;
  /** The fewest clocks from one block to the next. */
  clocksPerBlock: Record<Side, number>;
  /** For the data sheet: how fast it runs, and what it keeps in block RAM. */
  rate: string;
  memory: string;
  /** The iCE40 block RAMs that each core's ROM takes. */
  romRams: number;
}
