// What the frame writer asks of a front end, whatever kind of data that codes.
//
// A front end takes words (s_word, s_length, s_last, s_error) and fills one *slot* a clock. Behind
// a predictor, the blocks past s_length may hold anything. All its registers move with `advance`.
// The macro frontEndPorts lists its ports:
//
//   slot_valid, slot_end, slot_tail, slot_error   the slot itself; a frame's last slot is its end
//   slot_empty                                    with `joinsEnd`: the slot holds no data
//   run_added, run_flushes, run_restarts          `runs.clocks` later: see the run counter
//   codewords, lengths                            `clocks` later: one a lane, the first lane on top
//
// A codeword lies in the low bits of its field, with zeros above. A lane with nothing to say gives
// zeros. In a slot that is not valid, or is the end, the codewords are not read.
//
// With `joinsEnd`, a frame's last word and its end share a slot, so the next frame loses no clock. Its
// codewords are read unless it is empty, and all state must be fresh for the slot after it.
import { bitsToHold } from '../../../model/arithmetic.js';
import type { FittedCode } from '../../../model/fitted/frame/code.js';
import type { Stage } from '../../design.js';
import { type PipeStage, type Ports, portsOf } from '../../stream/pipeline.js';

export interface RunFeed {
  clocks: number;
  /** The width of run_added and run_seed. */
  addedBits: number;
  /** The most by which one slot can carry a run past the full run. */
  mostOver: number;
  /** Set where a run that goes on is always a multiple of 2^alignedBits long. */
  alignedBits?: number;
  /** Set where a new run may start at run_seed, and not at 0. */
  hasSeed?: boolean;
  /**
   * A run's codeword is joined to that of the slot which ends it, or else takes the last lane of
   * the slot before, which must be free.
   */
  place: 'joined' | 'before';
}

export interface SlotShape {
  lanes: number;
  /** The lengths that a lane's codewords can have. */
  lengths: number[];
  /** At least `leastClocks(runs)`. */
  clocks: number;
  runs?: RunFeed;
  /**
   * See above. Its runs must have the place 'before', and the one that is left at the end is coded
   * for it. With one added bit, a slot may add or flush, but not both.
   */
  joinsEnd?: boolean;
}

/** The module is named front_end. Its latency is that from an empty frame's word to its end slot. */
export interface FrontEnd {
  stage: Stage;
  slots: SlotShape;
  /** Stages from words to words that come before it, such as a predictor. */
  before?: PipeStage[];
  /** The first of those has a skid buffer at its input, so the core's own input needs none. */
  skids?: boolean;
  /** With `joinsEnd`: it and the stages before it take a word whenever the frame writer advances. */
  neverWaits?: boolean;
  /** In place of the core's own input and packet cutter: from the outer ports to words of the data bus. */
  input?: PipeStage[];
  /** The width of an s_axis_tuser that those read. */
  inputUserBits?: number;
}

/** One clock to count a run, and one to find its class. */
export const RUN_CLOCKS = 2;

/** The fewest clocks from a slot to its codewords in which the run's codeword is ready too. */
export function leastClocks({ clocks, place }: RunFeed): number {
  return clocks + RUN_CLOCKS + Number(place === 'before');
}

/** The view of the macros that declare and connect a front end's ports. */
export interface SlotPorts {
  /** At least 1, though a unit of one byte has no tail. */
  tailBits: number;
  codewordBits: number;
  lengthBits: number;
  codewordsBits: number;
  lengthsBits: number;
  addedBits: number;
  hasSeed: boolean;
  joinsEnd: boolean;
}

export function slotPorts(code: FittedCode, slots: SlotShape): SlotPorts {
  const { lanes, lengths, runs, joinsEnd = false } = slots;
  const codewordBits = Math.max(...lengths);
  const lengthBits = bitsToHold(codewordBits);
  const hasSeed = runs?.hasSeed ?? false;
  return {
    tailBits: Math.max(1, code.tailBits),
    codewordBits,
    lengthBits,
    codewordsBits: lanes * codewordBits,
    lengthsBits: lanes * lengthBits,
    addedBits: runs?.addedBits ?? 0,
    hasSeed,
    joinsEnd,
  };
}

/** The same ports, as a pipeline joins them. */
export function slotFields(ports: SlotPorts): Ports {
  const { tailBits, addedBits, hasSeed, codewordsBits, lengthsBits } = ports;
  return portsOf('', {
    advance: 'flag',
    slot_valid: 'flag',
    slot_end: 'flag',
    slot_tail: tailBits,
    slot_error: 'flag',
    ...(ports.joinsEnd && { slot_empty: 'flag' }),
    ...(addedBits > 0 && { run_added: addedBits, run_flushes: 'flag', run_restarts: 'flag' }),
    ...(hasSeed && { run_seed: addedBits }),
    codewords: codewordsBits,
    lengths: lengthsBits,
  });
}
