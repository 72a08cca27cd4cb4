// A core's two AXI4-Stream ports. A core that is built on them keeps the tkeep and reset rules.
import { bitsToHold, span } from '../../model/arithmetic.js';
import type { Part, Stage } from '../design.js';
import { stage } from '../part.js';
import { packer } from './packer.js';
import { type PortLayout, type PipeStage, type Ports, portsOf } from './pipeline.js';
import { encodingMasks, SKID_BUFFER, unitName } from './stream.js';
import { givesWords, wordLayout } from './words.js';

/**
 * What an input does about an irregular tkeep: it flags the frame, or packs the kept bytes
 * together. A bus of one byte has none.
 */
export type KeepRule = 'check' | 'pack' | 'none';

export function keepRule(bytes: number, anyKeep: boolean | undefined): KeepRule {
  return bytes === 1 ? 'none' : anyKeep ? 'pack' : 'check';
}

/** Each takes BYTES as a Verilog parameter. */
export const KEEP_CHECK: Part = { module: 'keep_check', template: 'stream/keep_check' };
const HOLE_SPLITTER: Stage = {
  module: 'hole_splitter',
  template: 'stream/hole_splitter',
  latency: 1,
};

/** `userBits` gives tuser a range. Without it, only an output has one, as a flag. */
export function axisPorts(side: 's' | 'm', bytes: number, userBits?: number): Ports {
  const layout: PortLayout = {
    data: 8 * bytes,
    keep: bytes,
    valid: 'flag',
    ready: 'flag',
    last: 'flag',
  };
  const user: PortLayout = side === 'm' || userBits ? { user: userBits ?? 'flag' } : {};
  return { ...portsOf(`${side}_axis_t`, { ...layout, ...user }), isOuter: true };
}

interface InputView {
  bytes: number;
  rule: KeepRule;
  lanes: { index: number; count: number; low: number; high: number }[];
  lengthBits: number;
  /** On a wide bus: for each bit of the length, the lanes whose count has it set. */
  lengthMasks: bigint[] | false;
  /** The width of the skid buffer, and how the names of the signals before and after it start. */
  heldBits: number;
  beat: string;
  held: string;
  joins: boolean;
  skids: boolean;
}

/**
 * An AXI4-Stream input, as words with their first bit on top and their length in bytes. Under
 * `anyKeep`, one that `joins` no bytes may give any word short. One that feeds a skid buffer's
 * s_ready needs none of its own, and is told that by `skids`.
 */
export function axisInput(
  module: string,
  bytes: number,
  anyKeep: boolean | undefined,
  { joins = true, skids = true } = {},
): PipeStage {
  const rule = keepRule(bytes, anyKeep);
  const packs = rule === 'pack';
  const lengthBits = bitsToHold(bytes);
  const view: InputView = {
    bytes,
    rule,
    lanes: span(0, bytes - 1).map((index) => ({
      index,
      count: index + 1,
      low: 8 * index,
      high: 8 * index + 7,
    })),
    lengthBits,
    lengthMasks: bytes > 8 && encodingMasks(span(1, bytes)),
    heldBits: 8 * bytes + lengthBits + (rule === 'check' ? 2 : 1),
    beat: packs ? 'run_' : 's_axis_t',
    held: packs && joins ? 'held_' : 'm_',
    joins: packs && joins,
    skids: skids || packs,
  };
  const bytePacker = packer(`${module}_packer`, {
    purpose: 'Byte packer: joins the kept bytes into full words.',
    chunkBits: 8 * bytes,
    wordBits: 8 * bytes,
    unit: 8,
  });
  const latency =
    SKID_BUFFER.latency +
    (packs ? HOLE_SPLITTER.latency : 0) +
    (view.joins ? bytePacker.latency : 0);
  const parts = [SKID_BUFFER, KEEP_CHECK, HOLE_SPLITTER, bytePacker];
  const ends = { takes: axisPorts('s', bytes), gives: givesWords(bytes) };
  return { ...stage('stream/axis_input', view, latency, module), parts, ...ends };
}

interface OutputView {
  bytes: number;
  lanes: { bitsBefore: number; unitsBefore: number }[];
  wordBits: number;
  unitName: string;
  lengthBits: number;
  beatBits: number;
}

/** The reverse of `axisInput`, for words whose length counts units of `unit` bits. */
export function axisOutput(module: string, bytes: number, unit: number): PipeStage {
  const wordBits = 8 * bytes;
  const view: OutputView = {
    bytes,
    lanes: span(0, bytes - 1)
      .map((index) => ({ bitsBefore: 8 * index, unitsBefore: (8 * index) / unit }))
      .reverse(),
    wordBits,
    unitName: unitName(unit),
    lengthBits: bitsToHold(wordBits / unit),
    beatBits: wordBits + bytes + 2,
  };
  return {
    ...stage('stream/axis_output', view, SKID_BUFFER.latency, module),
    parts: [SKID_BUFFER],
    takes: portsOf('s_', wordLayout(wordBits, unit)),
    gives: axisPorts('m', bytes),
  };
}
