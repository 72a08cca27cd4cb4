// The page of `sim --html`: the FIFO's fill over time.
import * as Plot from '@observablehq/plot';
import { legendOf, renderPlot } from '../../tools/plot.js';
import type { SimLink } from '../runs/sim-link.js';
import { htmlPage } from './page.js';

// Everything is escaped but the plots, and those hold no text of the user's.
const BODY = `<h1>Does {{ core }} fit its link?</h1>
{% for run in runs -%}
<h2>{{ run.label }}</h2>
{% for sentence in run.sentences %}<p>{{ sentence }}</p>
{% endfor -%}
{{ run.svg | safe }}
<pre>{{ run.replay }}</pre>
{% endfor -%}
`;

const [FILL, LOST, SIZE] = ['fill', 'packets lost', "the FIFO's size"];

function fillPlot({ fills, figures }: SimLink): string {
  const legend = legendOf([FILL, LOST, SIZE]);
  const losses = fills.filter(({ lost }) => lost > 0);
  return renderPlot("The FIFO's fill over time", legend, {
    x: { label: 'clocks of clk', tickFormat: '~s' },
    y: { label: 'bytes in the FIFO', domain: [0, 1.06 * figures.fifoBytes], grid: true },
    marks: [
      Plot.areaY(fills, { x: 'clock', y: 'bytes', fill: () => FILL, curve: 'step-before' }),
      Plot.ruleY([figures.fifoBytes], { stroke: () => SIZE, strokeWidth: 2 }),
      Plot.dot(losses, { x: 'clock', y: 1.035 * figures.fifoBytes, fill: () => LOST, r: 2.5 }),
    ],
  });
}

export function linkPage(core: string, runs: SimLink[]): string {
  return htmlPage('binomix sim', BODY, {
    core,
    runs: runs.map((run) => ({ ...run, svg: fillPlot(run) })),
  });
}
