// Size against the density of ones, beside the entropy.
import * as Plot from '@observablehq/plot';
import { span } from '../../model/arithmetic.js';
import { encodeFrame } from '../../model/binomial/coders.js';
import { GREY, legendOf, renderPlot } from '../../tools/plot.js';
import { type Contender, isFixedWeight, N, subjectOf } from './subjects.js';

export interface SizePoint {
  series: Contender;
  density: number;
  /** As a share of the input. */
  size: number;
}

const WHOLE_WEIGHTS = span(1, N / 2).map((weight) => weight / N);
const DENSITIES = [0, 0.002, 0.005, 0.01, 0.02, ...WHOLE_WEIGHTS];
/** The palette has one colour too few. */
const TUNED_COLOUR = '#8250df';

export function entropy(density: number): number {
  const term = (share: number): number => (share === 0 ? 0 : -share * Math.log2(share));
  return term(density) + term(1 - density);
}

export function sizesByDensity(contender: Contender, bytes: number): SizePoint[] {
  return (isFixedWeight(contender) ? WHOLE_WEIGHTS : DENSITIES).map((density) => {
    const { table, draw } = subjectOf(contender, density);
    return { series: contender, density, size: encodeFrame(table, draw(bytes)).length / bytes };
  });
}

export function densityPlot(points: SizePoint[]): string {
  const bound = span(0, 200).map((step) => ({ density: step / 400, size: entropy(step / 400) }));
  const published = points.map(({ series }) => series).filter((series) => series !== 'tuned');
  const legend = new Map([...legendOf(published), ['tuned', TUNED_COLOUR], ['entropy', GREY]]);
  const place = { x: 'density', y: 'size' };
  const line = (fixed: boolean, strokeDasharray?: string): Plot.Markish =>
    Plot.line(
      points.filter(({ series }) => isFixedWeight(series) === fixed),
      { ...place, stroke: 'series', strokeDasharray },
    );
  return renderPlot('Size against the density of ones', legend, {
    height: 460,
    marginRight: 110,
    x: { label: 'ones, % of the bits', percent: true, grid: true },
    y: { label: 'size, % of the input (dashed: fixed weight)', percent: true, grid: true },
    marks: [
      Plot.line(bound, { ...place, stroke: GREY, strokeWidth: 5, strokeOpacity: 0.5 }),
      line(false),
      line(true, '5 4'),
    ],
  });
}
