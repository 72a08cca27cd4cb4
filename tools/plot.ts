// Static SVG from Observable Plot, for `explore --html` and the figures in the docs.
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';

/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
export const INK = '#1f2328';
export const GREY = '#6e7781';

/** The colour of each series, in the legend's order. */
export type Legend = Map<string, string>;

export function legendOf(series: string[]): Legend {
  return new Map([...new Set(series)].map((name, at) => [name, PALETTE[at % PALETTE.length]]));
}

/** Plot's own legend is HTML, which an SVG file cannot hold. */
function legendMarks(legend: Legend): Plot.Markish[] {
  return [...legend].flatMap(([name, fill], row) => {
    const place = { facet: 'super', frameAnchor: 'top-right', dy: 6 + 18 * row } as const;
    return [
      Plot.dot([name], { ...place, dx: 20, r: 5, fill }),
      Plot.text([name], { ...place, dx: 30, textAnchor: 'start', lineAnchor: 'middle' }),
    ];
  });
}

/** An axis for a log scale that labels every block size; left alone, Plot would skip some. */
export function blockSizeAxis(sizes: number[]): Plot.Markish {
  return Plot.axisX([...new Set(sizes)], { text: String, label: 'block size n, bits' });
}

/** The plot brings its own white ground, so that it reads the same on a light and a dark page. */
export function renderPlot(title: string, legend: Legend, options: Plot.PlotOptions): string {
  const { document } = parseHTML('<!doctype html><html></html>');
  const svg = Plot.plot({
    document,
    width: 760,
    height: 380,
    marginTop: 36,
    marginLeft: 64,
    marginRight: 150,
    marginBottom: 46,
    ariaLabel: title,
    color: { domain: [...legend.keys()], range: [...legend.values()] },
    ...options,
    marks: [...(options.marks ?? []), ...legendMarks(legend)],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('style', `background: #fff; color: ${INK}; font-size: 12px`);
  svg.setAttribute('role', 'img');
  return svg.outerHTML;
}
