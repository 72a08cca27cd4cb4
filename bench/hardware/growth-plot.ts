import * as Plot from '@observablehq/plot';
import type { MeasuredCost } from '../../gen/binomial/cost/measurement.js';
import { SIDES } from '../../gen/design.js';
import { TARGETS } from '../../synth/targets.js';
import { blockSizeAxis, INK, legendOf, renderPlot } from '../../tools/plot.js';
import { curveName } from './report-growth.js';

export function growthPlot(costs: MeasuredCost[]): string {
  const points = costs.flatMap((cost) =>
    SIDES.map((side) => ({ ...cost, side, curve: curveName(cost), cells: cost[side].cells })),
  );
  const parts = (['ice40-hx1k', 'ice40-hx8k'] as const).map((name) => ({
    name: name.slice('ice40-'.length).toUpperCase(),
    cells: TARGETS[name].part?.logicCells,
  }));
  const place = { x: 'n', y: 'cells', fx: 'side' };
  const line = (arch: string, strokeDasharray?: string): Plot.Markish =>
    Plot.line(
      points.filter((point) => point.arch === arch),
      { ...place, stroke: 'method', strokeDasharray },
    );
  const legend = legendOf(costs.map(({ method }) => method));
  return renderPlot('Logic cells against block size', legend, {
    height: 420,
    marginRight: 90,
    x: { type: 'log', inset: 14 },
    y: {
      type: 'log',
      label: 'iCE40 logic cells (dashed: serial)',
      grid: true,
      nice: false,
      inset: 10,
    },
    fx: { label: null, domain: SIDES },
    marks: [
      blockSizeAxis(costs.map(({ n }) => n)),
      Plot.ruleY(parts, { y: 'cells', stroke: INK, strokeOpacity: 0.5 }),
      Plot.text(parts, { y: 'cells', text: 'name', frameAnchor: 'left', dy: -8 }),
      line('parallel'),
      line('serial', '5 4'),
      Plot.dot(points, { ...place, r: 3, fill: 'method' }),
    ],
  });
}
