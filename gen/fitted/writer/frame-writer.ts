// The back end of every version-2 encoder: slots in, the words of a frame out.
import { bitsToHold, span, sum } from '../../../model/arithmetic.js';
import { type FittedCode, LEAD } from '../../../model/fitted/frame/code.js';
import type { Part } from '../../design.js';
import { stage } from '../../part.js';
import { concat, top, widen } from '../../spell.js';
import { type Payload, payloadOf } from '../../stream/fifo/payload.js';
import { type PipeStage, portsOf } from '../../stream/pipeline.js';
import { DELAY } from '../../stream/stream.js';
import { wordLayout } from '../../stream/words.js';
import { codewordPacker } from './codeword-packer.js';
import {
  RUN_CLOCKS,
  type RunFeed,
  slotFields,
  type SlotPorts,
  slotPorts,
  type SlotShape,
} from './front-end.js';
import { type Chunk, chunkOf, joinedChunk, joiner, shiftClocks } from './joiner.js';
import { type EndCodeword, endCodeword, openLayout, openShape } from './open-words.js';
import { runCoder, runCounter } from './runs.js';

/** One of the things that a chunk may hold. At most one of them is not zero. */
interface Source {
  chunk: Chunk;
  codeword: string;
  length: string;
}

interface NamedChunk extends Chunk {
  name: string;
}

interface Join {
  module: string;
  first: string;
  second: string;
  joined: NamedChunk;
}

interface RunsView {
  runBits: number;
  chunk: Chunk;
  /** The counter's inputs: the front end's ports, and how long they wait. */
  feed: { ports: string; counted: string; bits: number; waits: number };
  /** The clocks after its slot at which a run is counted, and at which its codeword is ready. */
  countedAt: number;
  codedAt: number;
  /** One clock after it is counted. */
  endedAt: number;
}

interface FrameWriterView {
  payload: Payload;
  ports: SlotPorts;
  clocks: number;
  runs: RunsView | false;
  /** Left out where the frame closer adds it. */
  end: (EndCodeword & { chunk: Chunk }) | undefined;
  lanes: { index: number; codeword: string; length: string }[];
  chunks: (NamedChunk & { codeword: string; length: string })[];
  joins: Join[];
  whole: NamedChunk;
  /** The clocks from the codewords to the packer, and from the slot to the packer. */
  joinClocks: number;
  totalClocks: number;
}

function runsView(code: FittedCode, feed: RunFeed, clocks: number, chunk: Chunk): RunsView {
  const codedAt = feed.place === 'joined' ? clocks : clocks - 1;
  const countedAt = codedAt - RUN_CLOCKS;
  const fields = ['added', 'flushes', 'restarts', ...(feed.hasSeed ? ['seed'] : [])];
  return {
    runBits: bitsToHold(code.fullRun),
    chunk,
    feed: {
      ports: concat(fields.map((field) => `run_${field}`)),
      counted: concat(fields),
      bits: 2 + feed.addedBits * (feed.hasSeed ? 2 : 1),
      waits: countedAt - feed.clocks,
    },
    countedAt,
    codedAt,
    endedAt: countedAt + 1,
  };
}

function endView(code: FittedCode): EndCodeword & { chunk: Chunk } {
  const end = endCodeword(code, 'tail');
  return { ...end, chunk: chunkOf([end.bits]) };
}

function slotCoder(code: FittedCode, { runs }: SlotShape): ReturnType<typeof runCoder> | undefined {
  return runs && runCoder('run_coder', code, code.fullRun + runs.mostOver);
}

/** What each chunk of a slot may hold, in the order of the frame. */
function sourcesOf(slots: SlotShape, end?: Chunk, run?: Chunk): Source[][] {
  const named = (name: string, chunk: Chunk): Source => ({
    chunk,
    codeword: `${name}_codeword`,
    length: `${name}_length`,
  });
  const lanes = span(0, slots.lanes - 1).map((at) => [named(`lane_${at}`, chunkOf(slots.lengths))]);
  if (end) lanes[0].push(named('end', end));
  if (run && slots.runs?.place === 'joined') lanes.unshift([named('run', run)]);
  else if (run) lanes[slots.lanes - 1].push(named('run', run));
  return lanes;
}

function mergedChunk(sources: Source[], index: number): FrameWriterView['chunks'][number] {
  const merged = chunkOf(sources.flatMap(({ chunk }) => chunk.lengths ?? []));
  const either = (spell: (source: Source) => string): string => sources.map(spell).join(' | ');
  return {
    ...merged,
    name: `chunk_${index}`,
    codeword: either(({ codeword, chunk }) => widen(codeword, chunk.bits, merged.bits)),
    length: either(({ length, chunk }) => widen(length, chunk.lengthBits, merged.lengthBits)),
  };
}

interface JoinTree {
  joins: Join[];
  parts: Part[];
  latency: number;
  whole: NamedChunk;
}

/** Joins neighbours in pairs, level by level. The joiners of a level take equally long. */
function joinTree(chunks: NamedChunk[]): JoinTree {
  if (chunks.length === 1) return { joins: [], parts: [], latency: 0, whole: chunks[0] };
  const pairs = span(0, chunks.length / 2 - 1).map((at) => chunks.slice(2 * at, 2 * at + 2));
  const least = pairs.length > 1 ? Math.max(...pairs.map(([, second]) => shiftClocks(second))) : 0;
  const joins = pairs.map(([first, second]) => ({
    module: `joiner_${first.bits}_${second.bits}`,
    first: first.name,
    second: second.name,
    joined: {
      ...joinedChunk(first, second),
      name: `${first.name}_${second.name.split('_').at(-1)}`,
    },
  }));
  const stages = pairs.map(([first, second], at) => joiner(joins[at].module, first, second, least));
  const rest = joinTree(joins.map(({ joined }) => joined));
  return {
    joins: [...joins, ...rest.joins],
    parts: [...stages, ...rest.parts],
    latency: stages[0].latency + rest.latency,
    whole: rest.whole,
  };
}

/** The most code that one slot can hold. In a frame that is left open, the end takes no part. */
export function slotBits(code: FittedCode, slots: SlotShape, isOpen: boolean): number {
  const end = isOpen ? undefined : endView(code).chunk;
  const chunks = sourcesOf(slots, end, slotCoder(code, slots)?.chunk).map(mergedChunk);
  return sum(chunks.map(({ bits }) => bits));
}

/**
 * Its latency is that from the end slot of an empty frame to the frame's first word. If `isOpen`, which
 * `joinsEnd` needs, it gives the words of open-words.ts. `drains` is the packer's m_drains.
 */
export function frameWriter(
  code: FittedCode,
  slots: SlotShape,
  { wordBytes, isOpen, drains }: { wordBytes: number; isOpen: boolean; drains: string },
): PipeStage {
  const { clocks, runs } = slots;
  const ports = slotPorts(code, slots);
  const coder = slotCoder(code, slots);
  const open = isOpen ? openShape(code, wordBytes) : undefined;
  const end = isOpen ? undefined : endView(code);
  const layout = open ? openLayout(open) : wordLayout(8 * wordBytes);
  const chunks = sourcesOf(slots, end?.chunk, coder?.chunk).map(mergedChunk);
  const { joins, parts, whole, latency: treeClocks } = joinTree(chunks);
  const packer = codewordPacker(whole.bits, wordBytes, open);
  const joinClocks = 1 + treeClocks;
  const view: FrameWriterView = {
    payload: payloadOf(layout),
    ports,
    clocks,
    runs: runs && coder ? runsView(code, runs, clocks, coder.chunk) : false,
    end,
    lanes: span(0, slots.lanes - 1).map((index) => ({
      index,
      codeword: top(ports.codewordBits, ports.codewordsBits, index * ports.codewordBits),
      length: top(ports.lengthBits, ports.lengthsBits, index * ports.lengthBits),
    })),
    chunks,
    joins,
    whole,
    joinClocks,
    totalClocks: clocks + joinClocks,
  };
  const runParts: Part[] =
    runs && coder ? [runCounter(code, runs, ports.joinsEnd), coder.part] : [];
  const fitsOneWord = LEAD.bits + (end?.bits ?? 0) <= 8 * wordBytes;
  const latency = view.totalClocks + packer.latency + Number(fitsOneWord);
  return {
    ...stage('fitted/writer/frame_writer', view, latency),
    parts: [DELAY, packer, ...runParts, ...parts],
    takes: slotFields(ports),
    gives: portsOf('m_', layout),
    also: { m_drains: drains },
  };
}
