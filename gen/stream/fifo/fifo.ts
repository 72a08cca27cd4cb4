// A FIFO of frames in inferred RAM, on one clock or two.
import type { Part } from '../../design.js';
import { part, stage } from '../../part.js';
import { concat } from '../../spell.js';
import { type PipeStage, type PortLayout, portsOf, wireOf } from '../pipeline.js';
import { type Payload, payloadOf, without } from './payload.js';

/** A smaller one could not spare the places that its late `tight` needs. */
export const LEAST_DEPTH = 16;
/** `tight` comes when no more than this many places are free. */
export const SPARE_PLACES = 4;

/** From this depth on, the writer can spare the places that it loses by seeing every fourth read. */
const COARSE_DEPTH = 64;

const CLOCKS = { one: 3, two: 5 };

/** The clock and the reset of what follows a FIFO with two clocks. */
export const LINK_CLOCK = { clk: 'm_clk', rst: 'm_rst' };

const SYNCHRONIZER: Part = { module: 'synchronizer', template: 'stream/fifo/synchronizer' };
const GRAY_POINTER: Part = { module: 'gray_pointer', template: 'stream/fifo/gray_pointer' };
const RESET_CROSSING: Part = { module: 'reset_crossing', template: 'stream/fifo/reset_crossing' };

export interface FifoShape {
  /** With `last` and `error`. A word that has `error` and not `last` stands between frames. */
  layout: PortLayout;
  /** A power of two. */
  depth: number;
  twoClocks: boolean;
  /** With two clocks: it owns up to each whole frame that m_rst wipes out. */
  countsLosses?: boolean;
  /** With two clocks: the low bits of the read pointer that do not cross. At most 2. */
  grainBits?: number;
}

interface FifoView extends Required<Omit<FifoShape, 'layout'>> {
  payload: Payload;
  addressBits: number;
  seenBits: number;
  sparePlaces: number;
  /** The low bits of the fill that `tight` and `roomy` do not look at. */
  tightFrom: number;
  roomyFrom: number;
  /** The outputs as the RAM gives them, before a frame is cut. */
  fetched: string;
}

/** A word takes no ready from the FIFO: its feeder watches `tight`. */
export const fedLayout = (layout: PortLayout): PortLayout => without(layout, 'ready');

export function fifo(module: string, shape: FifoShape): PipeStage {
  const { layout, depth, twoClocks, countsLosses = false } = shape;
  const { grainBits = depth < COARSE_DEPTH ? 0 : Math.log2(SPARE_PLACES) } = shape;
  const addressBits = Math.log2(depth);
  const payload = payloadOf(layout);
  const isCut = (name: string): boolean => twoClocks && ['last', 'error'].includes(name);
  const view: FifoView = {
    depth,
    twoClocks,
    countsLosses,
    payload,
    addressBits,
    grainBits,
    seenBits: addressBits - grainBits,
    sparePlaces: SPARE_PLACES,
    tightFrom: Math.log2(SPARE_PLACES),
    roomyFrom: addressBits - 2,
    fetched: concat(payload.fields.map(({ name }) => (isCut(name) ? name : `m_${name}`))),
  };
  const lossCounter = part('stream/fifo/loss_counter', { countBits: addressBits + 1 });
  return {
    ...stage('stream/fifo/fifo', view, twoClocks ? CLOCKS.two : CLOCKS.one, module),
    parts: [SYNCHRONIZER, GRAY_POINTER, RESET_CROSSING, ...(countsLosses ? [lossCounter] : [])],
    takes: portsOf('s_', fedLayout(layout)),
    gives: portsOf('m_', layout),
    tells: {
      tight: 'flag',
      roomy: 'flag',
      shallow: 'flag',
      ...(twoClocks && { flushes: 'flag', closed: 'flag' }),
      ...(countsLosses && { owes: 'flag' }),
    },
    also: twoClocks ? { m_clk: LINK_CLOCK.clk, m_rst: LINK_CLOCK.rst } : {},
  };
}

/** Connects ports of the same names to what a stage tells. */
export function toldBy(teller: PipeStage, ...names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, wireOf(teller, name)]));
}

/** Puts a stage on the link's clock. */
export function onLinkClock(moved: PipeStage): PipeStage {
  return { ...moved, also: { ...moved.also, ...LINK_CLOCK } };
}

/** A FIFO, as a rule into the link's clock, that stalls its source when it is full, and the stage that feeds it. */
export function stallingFifo(
  module: string,
  layout: PortLayout,
  depth: number,
  twoClocks = true,
): PipeStage[] {
  const store = fifo(module, { layout, depth, twoClocks });
  const view = { payload: payloadOf(without(layout, 'error')) };
  const feeder: PipeStage = {
    ...stage('stream/fifo/fifo_feeder', view, 0, `${module}_feeder`),
    takes: portsOf('s_', layout),
    gives: portsOf('m_', fedLayout(layout)),
    also: {
      flushes: "1'b0",
      closed: "1'b0",
      ...toldBy(store, 'tight', ...(twoClocks ? ['flushes', 'closed'] : [])),
    },
  };
  return [feeder, store];
}
