// Tells the user when a binomial core fits no iCE40.
import { bitsToHold } from '../../../model/arithmetic.js';
import { choose } from '../../../model/bits/numbers.js';
import type { BinomialScheme } from '../../../model/binomial/scheme.js';
import type { Architecture } from '../../options.js';
import { estimateCost } from './cost-estimate.js';
import { HX8K } from '../../parts/cost/hx8k.js';

/** The logic cells of the decoder, which is the larger core wherever size matters. */
export function decoderCells(scheme: BinomialScheme, arch: Architecture): number {
  const cells = (method: string, n: number, xorDistance = 0): number =>
    estimateCost({ arch, method, n, xorDistance }).decoder.cells;
  if ('profile' in scheme) return cells('tuned', scheme.profile.n, scheme.profile.xorDistance);
  const { method, n, k } = scheme;
  if (k === undefined) return cells(method, n);
  // Methods b and e are not measured. They lie between bv, which has no rank, and ev, whose rank
  // is nearly as wide as its block.
  const rankShare = method === 'e' ? bitsToHold(choose(n, k) - 1n) / n : 0;
  return Math.round((1 - rankShare) * cells('bv', n) + rankShare * cells('ev', n));
}

/** `romRams` is counted from the weight ROM's shape, so it needs no estimate. */
export function sizeWarnings(estimatedCells: number, romRams: number): string[] {
  const cells = Number(estimatedCells.toPrecision(2)).toLocaleString('en-US');
  const warnings = [
    estimatedCells > HX8K.logicCells &&
      `an estimated ${cells} iCE40 logic cells for the decoder, where the HX8K has ${HX8K.logicCells.toLocaleString('en-US')}; a smaller -n or --arch serial costs far less`,
    romRams > HX8K.rams &&
      `its weight ROM takes about ${romRams} iCE40 block RAMs, where the HX8K has ${HX8K.rams}; a smaller -n takes fewer, and methods bg and bv none`,
  ];
  return warnings.filter((text) => text !== false).map((text) => `this core is huge: ${text}`);
}
