import { bitsToHold, span } from '../../../model/arithmetic.js';
import { stage } from '../../part.js';
import { bits, concat, dec, downTo, times, widen } from '../../spell.js';
import { HANDSHAKE, type PipeStage, portsOf } from '../../stream/pipeline.js';
import { axisPorts } from '../../stream/ports.js';
import { SKID_BUFFER } from '../../stream/stream.js';
import type { IntegerCore } from '../core.js';
import { goodLayout, type GroupWidths, groupWidths } from './value-group.js';

interface LanePackerView extends GroupWidths {
  lanes: number;
  busBytes: number;
  /** The bits of the values in a full beat. */
  beatValueBits: number;
  /** A beat with its tkeep, tlast and tuser. */
  beatBits: number;
  heldBits: number;
  fillBits: number;
  resetBits: number;
  /** More values may be held than a beat takes. */
  mayOverfill: boolean;
  /** What is held after a group joins `kept` values. */
  joins: { kept: number; held: string }[];
  /** Each lane's part of tdata and tkeep, from the highest. */
  laneSlices: { data: string; keep: string }[];
}

export function lanePacker(core: IntegerCore): PipeStage {
  const { valueBits, lanes, laneBytes } = core;
  const group = groupWidths(core);
  const slots = lanes - 1 + group.perByte;
  const heldBits = slots * valueBits;
  const fillBits = bitsToHold(slots);
  const view: LanePackerView = {
    ...group,
    lanes,
    busBytes: lanes * laneBytes,
    beatValueBits: lanes * valueBits,
    beatBits: 9 * lanes * laneBytes + 2,
    heldBits,
    fillBits,
    resetBits: fillBits + 1,
    mayOverfill: slots > lanes,
    joins: span(1, lanes - 1).map((kept) => {
      const joined = concat(['s_values', `rest${bits(kept * valueBits)}`]);
      return { kept, held: widen(joined, group.groupBits + kept * valueBits, heldBits) };
    }),
    laneSlices: span(0, lanes - 1)
      .reverse()
      .map((lane) => {
        const value = `held_q${downTo((lane + 1) * valueBits, lane * valueBits)}`;
        return {
          data: widen(value, valueBits, 8 * laneBytes),
          keep: times(`fill_q > ${dec(lane, fillBits)}`, laneBytes),
        };
      }),
  };
  return {
    ...stage('delimiter/decoder/lane_packer', view, 1 + SKID_BUFFER.latency),
    takes: portsOf('s_', { ...goodLayout(group), ...HANDSHAKE }),
    gives: axisPorts('m', view.busBytes),
  };
}
