// The two stages that a profile adds: runs of empty blocks, and the XOR with earlier data.
import { bitsToHold } from '../../../model/arithmetic.js';
import { longestRun } from '../../../model/binomial/table.js';
import { SHORT_DISTANCE } from '../../../model/binomial/xor-delay.js';
import type { Part, Side, Stage } from '../../design.js';
import { part, stage } from '../../part.js';
import type { FrameShape } from '../frame-shape.js';

export function runStage(shape: FrameShape, side: Side): Stage {
  const { runHeaders } = shape.table;
  const classes = runHeaders.map((header, index) => ({
    index,
    header,
    length: header.bits + index,
  }));
  const context = {
    ...shape,
    classes,
    countBits: classes.length,
    longestRun: longestRun(shape.table),
  };
  return stage(`binomial/tuned/run_${side}`, context, side === 'encoder' ? 3 : 1);
}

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
  const line = delayLineOf(shape);
  return part('binomial/tuned/delay_line', {
    n: shape.n,
    ...line,
    addressBits: bitsToHold(line.blocks - 1),
  });
}

export function xorStage(shape: FrameShape, side: Side): Stage {
  const { n, xorDistance } = shape;
  // Undoing a distance within the block is a running XOR, made by doubling the distance.
  const steps: number[] = [];
  for (let step = xorDistance; step > 0 && step < n; step *= 2) steps.push(step);
  const context = { n, xorDistance, ...delayLineOf(shape), steps, undo: side === 'decoder' };
  return stage('binomial/tuned/xor_stage', context, 1, `xor_${side}`);
}
