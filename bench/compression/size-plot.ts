import * as Plot from '@observablehq/plot';
import { GREY, legendOf, renderPlot } from '../../tools/plot.js';
import { inPercent, type PairRuns, sizesOf } from './compression-runs.js';

const SPECIAL = 'special codec';
/** Run-length coding can enlarge the data; a bar that long would squeeze all others. */
const LONGEST_BAR = 100;

interface Bar {
  name: string;
  series: string;
  size: number;
  label: string;
}

function barsOf(pair: PairRuns): Bar[] {
  const bar = (series: string, size: number, peer = ''): Bar => {
    const label = `${size.toFixed(1)} ${peer}`.trim();
    return { name: pair.name, series, size: Math.min(size, LONGEST_BAR), label };
  };
  const special = Object.entries(inPercent(pair.special, pair.bytes)).sort(([, a], [, b]) => a - b);
  return [
    ...Object.entries(sizesOf(pair)).map(([series, size]) => bar(series, size)),
    ...special.slice(0, 1).map(([peer, size]) => bar(SPECIAL, size, peer)),
  ];
}

export function sizePlot(pairs: PairRuns[]): string {
  const [blue, orange, green] = legendOf(['fit', 'run-length', SPECIAL]).values();
  const legend = new Map([
    ['fit', blue],
    ['run-length', orange],
    ['gzip -9', '#afb8c1'],
    ['xz -9e', GREY],
    [SPECIAL, green],
  ]);
  const bars = pairs.flatMap(barsOf).filter(({ series }) => legend.has(series));
  const order = bars.filter(({ series }) => series === 'fit').sort((a, b) => a.size - b.size);
  const place = { x: 'size', y: 'series', fy: 'name' };
  return renderPlot('Compressed size of data that the fit did not see', legend, {
    height: 70 + 66 * pairs.length,
    marginTop: 16,
    marginLeft: 110,
    x: { label: 'compressed size, % of the input (shorter is better)', grid: true, insetRight: 36 },
    y: { axis: null, domain: [...legend.keys()], padding: 0.08 },
    fy: { label: null, domain: order.map(({ name }) => name), padding: 0.14 },
    marks: [
      Plot.barX(bars, { ...place, fill: 'series' }),
      Plot.text(bars, { ...place, text: 'label', textAnchor: 'start', dx: 4, fontSize: 10 }),
    ],
  });
}
