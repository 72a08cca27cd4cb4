// No plot holds any text but its axes', so labels cannot collide; the page sets the key beside it.
import * as Plot from '@observablehq/plot';
import { grouped } from '../../model/wording.js';
import { blockSizeAxis, GREY, INK, legendOf, renderPlot } from '../../tools/plot.js';
import { type Candidate, cellsOf } from '../../choose/explore/candidates.js';
import type { Exploration } from '../explore/exploration.js';
import type { Histogram } from './explore-histogram.js';

interface KeyEntry {
  name: string;
  colour: string;
  /** A class of the page's style sheet. */
  mark: 'dot' | 'bar' | 'ring' | 'band' | 'dashed' | 'dotted';
}

export interface Figure {
  title: string;
  note: string;
  key: KeyEntry[];
  svg: string;
}

const COLOURS = new Map([
  ...legendOf(['lean', 'tuned', 'be', 'ev', 'eg', 'bv', 'bg']),
  ['sparse', '#8c6d31'],
  ['samples', '#7b3fbf'],
  ['groups', '#0f766e'],
  ['pictures', '#be185d'],
  ['copies', '#475569'],
]);
const BAND = '#ffe08a';
const DASHES = { dashed: '7 4', dotted: '2 3' };
/** Small, so that its text can still be read when a phone shrinks it. */
const FRAME = { width: 460, height: 300, marginLeft: 48, marginRight: 20, marginTop: 30 };
/** The share of an axis that one label needs. */
const LABEL_ROOM = 0.075;

function draw(title: string, options: Plot.PlotOptions): string {
  return renderPlot(title, new Map(), { ...FRAME, color: { type: 'identity' }, ...options });
}

/** Of ascending ticks on a log scale from `least` to `most`, those that leave room for each other. */
function roomy(ticks: number[], [least, most]: number[], room = LABEL_ROOM): number[] {
  const kept: number[] = [];
  for (const tick of ticks) {
    if (kept.every((other) => tick > other * (most / least) ** room)) kept.push(tick);
  }
  return kept;
}

/** A log scale round the values, with round numbers for ticks. */
function logScale(
  values: number[],
  room: number,
): { type: 'log'; domain: number[]; ticks: number[] } {
  const domain = [Math.min(...values) / 1.2, Math.max(...values) * 1.2];
  const roundNumbers = (steps: number[]): number[] =>
    Array.from({ length: 16 }, (_, decade) => steps.map((step) => Number(`${step}e${decade - 7}`)))
      .flat()
      .filter((tick) => tick >= domain[0] && tick <= domain[1]);
  const choices = [[1, 1.5, 2, 3, 4, 5, 6, 8], [1, 2, 5], [1, 3], [1]].map(roundNumbers);
  const even = choices.find((ticks) => roomy(ticks, domain, room).length === ticks.length);
  return { type: 'log', domain, ticks: even ?? roomy(roundNumbers([1]), domain, room) };
}

/** Size against `x`, with gzip's two levels across it and the pick ringed. */
function sizePlot(
  { total, pick }: Exploration,
  title: string,
  cores: Candidate[],
  x: (core: Candidate) => number,
  plot: (place: { x: typeof x; y: typeof x }) => Plot.PlotOptions,
): Omit<Figure, 'note'> {
  const share = (bytes: number): number => (100 * Math.max(1, bytes)) / total.bytes;
  const place = { x, y: ({ bytes }: Candidate): number => share(bytes) };
  const levels = [
    { name: 'gzip -1', mark: 'dotted', bytes: total.gzip1 },
    { name: 'gzip -9', mark: 'dashed', bytes: total.gzip9 },
  ] as const;
  const { marks = [], ...options } = plot(place);
  const sizes = [...cores, ...levels].map(({ bytes }) => share(bytes));
  const svg = draw(title, {
    ...options,
    y: { ...logScale(sizes, 0.06), label: 'size, % of the input', grid: true, tickFormat: String },
    marks: [
      levels.map(({ bytes, mark }) =>
        Plot.ruleY([share(bytes)], {
          stroke: GREY,
          strokeWidth: 1.5,
          strokeDasharray: DASHES[mark],
        }),
      ),
      marks,
      Plot.dot([pick], { ...place, r: 8, stroke: INK }),
    ],
  });
  const key: KeyEntry[] = [
    ...[...COLOURS]
      .filter(([name]) => cores.some(({ method }) => method === name))
      .map(([name, colour]): KeyEntry => ({ name, colour, mark: 'dot' })),
    ...levels.map(({ name, mark }) => ({ name, mark, colour: GREY })),
    { name: 'pick', colour: INK, mark: 'ring' },
  ];
  return { title, key, svg };
}

const colourOf = ({ method }: Candidate): string | undefined => COLOURS.get(method);

export function sizeByAreaPlot(exploration: Exploration): Figure {
  const { candidates, tradeOffs } = exploration;
  const fitting = candidates.filter(({ fits }) => fits);
  const plot = sizePlot(exploration, 'Size against area', fitting, cellsOf, (place) => ({
    x: {
      ...logScale(fitting.map(cellsOf), 0.13),
      label: 'logic cells of encoder and decoder',
      tickFormat: grouped,
    },
    marks: [
      Plot.line(tradeOffs, { ...place, curve: 'step-after', stroke: BAND, strokeWidth: 5 }),
      Plot.dot(tradeOffs, { ...place, r: 6, fill: BAND }),
      Plot.dot(fitting, { ...place, r: 2.5, stroke: colourOf, fill: '#fff' }),
      Plot.dot(
        fitting.filter(({ cost }) => cost.measured),
        { ...place, r: 2.5, fill: colourOf },
      ),
    ],
  }));
  return {
    ...plot,
    key: [...plot.key, { name: 'best trade-offs', colour: BAND, mark: 'band' }],
    note: 'The cores that fit; lower left is better. A best trade-off codes smaller than every core with less logic. Filled dots are measured, hollow ones estimated.',
  };
}

export function sizeByBlockPlot(exploration: Exploration): Figure {
  const { candidates, pick } = exploration;
  const bestLike = ({ method, n }: Candidate): Candidate | undefined =>
    [pick, ...candidates].find((core) => core.method === method && core.n === n);
  const cores = candidates.filter((core) => core === bestLike(core)).sort((a, b) => a.n - b.n);
  const sizes = [...new Set(cores.map(({ n }) => n))];
  const domain = [sizes[0] / 1.15, sizes[sizes.length - 1] * 1.15];
  const plot = sizePlot(
    exploration,
    'Size against block size',
    cores,
    ({ n }) => n,
    (place) => ({
      x: { type: 'log', domain },
      marks: [
        blockSizeAxis(roomy(sizes, domain)),
        Plot.line(cores, { ...place, z: 'method', stroke: colourOf }),
        Plot.dot(cores, { ...place, r: 3, fill: colourOf }),
      ],
    }),
  );
  return {
    ...plot,
    note: "The pick, and each method's best at every other n. Lines coincide where two methods code this data alike.",
  };
}

export function histogramPlot({ title, note, axes, plain, predicted, limits }: Histogram): Figure {
  const [barColour, dotColour, limitColour] = legendOf(['bars', 'dots', 'limits']).values();
  const used = (counts: number[] = []): { value: number; count: number }[] =>
    counts.map((count, value) => ({ value, count })).filter(({ count }) => count > 0);
  const last = plain.counts.length - 1;
  const floor = 0.5;
  const top = Math.max(10, ...plain.counts, ...(predicted?.counts ?? []));
  const step = 2 ** Math.max(0, Math.ceil(Math.log2(last / (last < 100 ? 16 : 8))));
  const svg = draw(title, {
    x: {
      label: axes.x,
      domain: [-0.5, last + 0.5],
      ticks: [...plain.counts.keys()].filter((value) => value % step === 0),
      tickFormat: 'd',
    },
    y: {
      ...logScale([1.2 * floor, top], 0.1),
      label: axes.y,
      grid: true,
      tickFormat: (count: number) => (count < 1 ? '' : Plot.formatNumber()(count)),
    },
    marginLeft: 64,
    marks: [
      Plot.rect(used(plain.counts), {
        x1: ({ value }) => value - 0.42,
        x2: ({ value }) => value + 0.42,
        y1: floor,
        y2: 'count',
        fill: barColour,
      }),
      Plot.dot(used(predicted?.counts), {
        x: 'value',
        y: 'count',
        r: 4,
        fill: dotColour,
        stroke: '#fff',
      }),
      Plot.ruleX(limits?.at ?? [], {
        stroke: limitColour,
        strokeWidth: 2,
        strokeDasharray: DASHES.dashed,
      }),
    ],
  });
  const key: KeyEntry[] = [{ name: plain.name, colour: barColour, mark: 'bar' }];
  if (predicted) key.push({ name: predicted.name, colour: dotColour, mark: 'dot' });
  if (limits) key.push({ name: limits.name, colour: limitColour, mark: 'dashed' });
  return { title, note, key, svg };
}
