import * as Plot from '@observablehq/plot';
import { blockSizeAxis, GREY, INK, legendOf, renderPlot } from '../../tools/plot.js';
import { SIDES } from '../../gen/design.js';
import type { MeasuredCost } from '../../gen/cost/cost.js';
import { TARGETS } from '../../synth/targets.js';
import type { FileRuns } from '../compression/compression-runs.js';
import { curveName } from '../hardware/report-growth.js';

/** Bars for each file: the first contender beside gzip. */
export function sizePlot(files: FileRuns[]): string {
  const ours = files[0].cores[0].title;
  const legend = new Map([
    ...legendOf([ours, 'gzip core']),
    ['gzip -1', '#afb8c1'],
    ['gzip -9', GREY],
  ]);
  const bars = files.flatMap(({ name, bytes, cores, gzipCorePercent, gzip1, gzip9 }) =>
    [
      { name, series: ours, size: (100 * cores[0].bytes) / bytes },
      ...(gzipCorePercent ? [{ name, series: 'gzip core', size: gzipCorePercent }] : []),
      { name, series: 'gzip -1', size: (100 * gzip1) / bytes },
      { name, series: 'gzip -9', size: (100 * gzip9) / bytes },
    ].map((bar) => ({ ...bar, label: bar.size.toFixed(1) })),
  );
  const order = bars.filter(({ series }) => series === ours).sort((a, b) => a.size - b.size);
  const place = { x: 'size', y: 'series', fy: 'name' };
  return renderPlot('Compressed size of each file', legend, {
    height: 80 + 56 * files.length,
    marginTop: 16,
    marginLeft: 120,
    x: { label: 'compressed size, % of the input (shorter is better)', grid: true, insetRight: 30 },
    y: { axis: null, domain: [...legend.keys()], padding: 0.08 },
    fy: { label: null, domain: order.map(({ name }) => name), padding: 0.16 },
    marks: [
      Plot.barX(bars, { ...place, fill: 'series' }),
      Plot.text(bars, { ...place, text: 'label', textAnchor: 'start', dx: 4, fontSize: 10 }),
    ],
  });
}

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
