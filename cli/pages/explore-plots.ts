import * as Plot from '@observablehq/plot';
import { alphaB, alphaE } from '../../model/binomial/thresholds.js';
import { blockSizeAxis, GREY, INK, type Legend, legendOf, renderPlot } from '../../tools/plot.js';
import type { Candidate, Exploration } from '../explore/exploration.js';

const SERIES = ['tuned', 'be', 'ev', 'eg', 'bv', 'bg', 'sparse'];

function methodLegend({ candidates }: Exploration): Legend {
  const shown = (name: string): boolean => candidates.some(({ method }) => method === name);
  return new Map([...legendOf(SERIES)].filter(([name]) => shown(name)));
}

/** A plot of size against `x`, with gzip's two levels across it and the pick ringed. */
function sizePlot(
  exploration: Exploration,
  title: string,
  x: (core: Candidate) => number,
  xAxis: Plot.Markish,
  filled: (core: Candidate) => boolean,
): string {
  const { total, pick } = exploration;
  const share = (bytes: number): number => (100 * bytes) / total.bytes;
  const y = ({ bytes }: Candidate): number => share(bytes);
  const cores = exploration.candidates.toSorted((a, b) => a.n - b.n);
  const gzip = (name: string, bytes: number, dy: number): Plot.Markish => [
    Plot.ruleY([share(bytes)], { stroke: GREY, strokeDasharray: '5 4' }),
    Plot.text([name], { y: share(bytes), frameAnchor: 'right', dy, fill: GREY, stroke: '#fff' }),
  ];
  const label = { fill: INK, stroke: '#fff', fontWeight: 'bold' };
  return renderPlot(title, methodLegend(exploration), {
    x: { type: 'log', inset: 20 },
    y: { label: 'size, % of the input', zero: true, grid: true, nice: true },
    marks: [
      xAxis,
      gzip('gzip -1', total.gzip1, -9),
      gzip('gzip -9', total.gzip9, 9),
      Plot.line(cores, { x, y, stroke: 'method' }),
      Plot.dot(cores, { x, y, r: 3.5, stroke: 'method', fill: '#fff' }),
      Plot.dot(cores.filter(filled), { x, y, r: 3.5, fill: 'method' }),
      Plot.dot([pick], { x, y, r: 9, stroke: INK }),
      Plot.text([pick], { x, y, text: () => 'pick', dy: 19, ...label }),
    ],
  });
}

export function sizeByBlockPlot(exploration: Exploration): string {
  return sizePlot(
    exploration,
    'Size against block size',
    ({ n }) => n,
    blockSizeAxis(exploration.candidates.map(({ n }) => n)),
    () => true,
  );
}

export function sizeByAreaPlot(exploration: Exploration): string {
  return sizePlot(
    exploration,
    'Size against area',
    ({ cost }) => cost.encoder.cells + cost.decoder.cells,
    Plot.axisX({ label: 'logic cells of encoder and decoder' }),
    ({ cost }) => cost.measured,
  );
}

export function weightPlot({ pick, weights }: Exploration): string {
  const { n } = weights;
  const { xorDistance } = pick;
  const [plain, mixed, binomial, enumerative] = [
    'the data',
    'after the XOR',
    'α, β of bv',
    'α, β of ev, be',
  ];
  const legend = legendOf([plain, binomial, enumerative, ...(xorDistance > 0 ? [mixed] : [])]);
  const used = (counts: number[]): { weight: number; blocks: number }[] =>
    counts.map((blocks, weight) => ({ weight, blocks })).filter(({ blocks }) => blocks > 0);
  // The lines stand between the last weight with the short payload and the first without.
  const thresholds = (series: string, alpha: number, dy: number): Plot.Markish => {
    const lines = [
      { x: alpha - 0.5, text: `α = ${alpha}` },
      { x: n - alpha + 0.5, text: `β = ${n - alpha}` },
    ];
    const colour = legend.get(series);
    const label = { frameAnchor: 'top', textAnchor: 'start', dx: 4, dy, stroke: '#fff' } as const;
    return [
      Plot.ruleX(lines, { x: 'x', stroke: colour, strokeWidth: 2, strokeDasharray: '6 3' }),
      Plot.text(lines, { x: 'x', text: 'text', fill: colour, ...label }),
    ];
  };
  const floor = 0.5;
  const top = 4 * Math.max(...weights.plain, ...weights.mixed);
  return renderPlot(`Weights of the ${n}-bit blocks`, legend, {
    x: { label: 'weight k', domain: [-0.5, n + 0.5], ticks: Math.min(n, 16), tickFormat: 'd' },
    y: { label: 'blocks', type: 'log', domain: [floor, top], grid: true, ticks: 4 },
    marks: [
      Plot.rect(used(weights.plain), {
        x1: ({ weight }) => weight - 0.42,
        x2: ({ weight }) => weight + 0.42,
        y1: floor,
        y2: 'blocks',
        fill: legend.get(plain),
        fillOpacity: 0.7,
      }),
      xorDistance > 0
        ? Plot.dot(used(weights.mixed), {
            x: 'weight',
            y: 'blocks',
            r: 4,
            fill: legend.get(mixed),
            stroke: '#fff',
          })
        : null,
      thresholds(binomial, alphaB(n), 0),
      thresholds(enumerative, alphaE(n), 16),
    ],
  });
}
