// The stage that XORs each bit with an earlier one, and its delay line.
import { SHORT_DISTANCE } from '../../../model/binomial/xor-delay.js';
import type { Part, Side } from '../../design.js';
import { stage } from '../../part.js';
import { concat, downTo } from '../../spell.js';
import { delayLinePart } from '../../parts/delay-line.js';
import { type PipeStage, type PortLayout, portsOf, sharing } from '../../stream/pipeline.js';
import type { FrameShape } from '../frame-shape.js';
import { slotContents, slotMarks } from '../slots.js';

export interface DelayLine {
  /** The distance is this many whole blocks, and `bits` more. */
  blocks: number;
  bits: number;
  inRam: boolean;
}

export function delayLineOf({ n, xorDistance }: FrameShape): DelayLine {
  const blocks = Math.floor(xorDistance / n);
  return { blocks, bits: xorDistance % n, inRam: blocks > 2 && blocks * n > SHORT_DISTANCE };
}

export function delayLine(shape: FrameShape): Part {
  const { blocks, inRam } = delayLineOf(shape);
  return delayLinePart({ n: shape.n, blocks, inRam });
}

interface XorStageView extends DelayLine {
  n: number;
  xorDistance: number;
  undo: boolean;
  /** The block without the XOR, and the bits that lie `bits` places before its own. */
  original: string;
  shifted: string;
  /** Undoing a distance within the block is a running XOR, made by doubling the distance. */
  steps: { from: number; to: number }[];
  fullReach: number;
}

export function xorStage(shape: FrameShape, side: Side): PipeStage {
  const { n, xorDistance } = shape;
  const line = delayLineOf(shape);
  const undo = side === 'decoder';
  const original = undo ? 'block' : 's_block';
  const shifted = line.bits > 0 ? concat(['carried_q', original + downTo(n, line.bits)]) : original;
  const steps: XorStageView['steps'] = [];
  let reach = xorDistance;
  for (; reach > 0 && reach < n; reach *= 2) steps.push({ from: reach, to: 2 * reach });
  const view: XorStageView = {
    ...line,
    n,
    xorDistance,
    undo,
    original,
    shifted,
    steps,
    fullReach: reach,
  };
  const verdicts: PortLayout = undo ? { bad_ending: 'flag', bad_block: 'flag' } : {};
  const slot = { ...slotContents(shape).block, ...slotMarks(shape), ...verdicts };
  const riders = ['tail', ...Object.keys(verdicts)];
  return {
    ...stage('binomial/tuned/xor_stage', view, 1, `xor_${side}`),
    parameters: { USER_BITS: shape.tailBits + Object.keys(verdicts).length },
    takes: portsOf('s_', slot, sharing('s_user', riders)),
    gives: portsOf('m_', slot, sharing('m_user', riders)),
  };
}
