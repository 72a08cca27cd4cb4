// The parts that the block encoder and the block decoder share.
import { span } from '../../../model/arithmetic.js';
import type { PayloadKind } from '../../../model/binomial/table.js';
import { choose } from '../../../model/bits/numbers.js';
import type { Part, Stage } from '../../design.js';
import { part, stage } from '../../part.js';
import type { RomEntry } from '../../parts/ranks/weights.js';
import { type BlockShape, thresholdOf } from '../shape.js';

interface ComparatorsView extends BlockShape {
  kinds: { kind: PayloadKind; isDense: boolean }[];
  /** The weights from `alpha` to `beta` are dense. */
  threshold: { alpha: number; beta: number } | false;
  half: number;
}

export function comparators(shape: BlockShape): Stage {
  const { n, has } = shape;
  const threshold = thresholdOf(shape);
  const kinds = (['rank', 'number', 'raw'] as const)
    .filter((kind) => has[kind])
    .map((kind) => ({ kind, isDense: kind === threshold?.dense }));
  const view: ComparatorsView = {
    ...shape,
    kinds,
    threshold: threshold ? { ...threshold, beta: n - threshold.alpha } : false,
    half: Math.floor(n / 2),
  };
  return stage('binomial/block-parts/threshold_comparators', view, 1);
}

interface LastRankRomView extends BlockShape {
  entries: RomEntry[];
}

export function lastRankRom(shape: BlockShape): Part {
  const entries = span(1, shape.mostOnes).map((ones) => ({
    ones,
    value: choose(shape.n, ones) - 1n,
  }));
  return part<LastRankRomView>('binomial/block-parts/last_rank_rom', { ...shape, entries });
}
