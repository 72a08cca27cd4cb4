import nunjucks from 'nunjucks';
import {
  deflateVerdict,
  findings,
  pickCommands,
  pickSummary,
  sharingVerdict,
  sizesNote,
} from '../explore/advice.js';
import type { Exploration } from '../explore/exploration.js';
import { COST_NOTE, fileTable, rankingTable, type Table } from '../explore/tables.js';
import { histogramOf } from './explore-histogram.js';
import { picturesOf } from './explore-pictures.js';
import { histogramPlot, sizeByAreaPlot, sizeByBlockPlot } from './explore-plots.js';

// Everything is escaped but the plots, and those hold no text of the user's.
const PAGE = `{% macro table(content) -%}
<div class="scroll"><table>
<tr>{% for cell in content.head %}<th class="{{ cell.align }}">{{ cell.text }}</th>{% endfor %}</tr>
{% for row in content.body -%}
<tr>{% for cell in row %}<td class="{{ cell.align }}">{{ cell.text }}</td>{% endfor %}</tr>
{% endfor -%}
</table></div>
{%- endmacro -%}
{% macro plot(figure) -%}
<h2>{{ figure.title }}</h2>
<p>{{ figure.note }}</p>
<ul class="key">
{% for entry in figure.key -%}
<li><span class="{{ entry.mark }}" style="color: {{ entry.colour }}"></span>{{ entry.name }}</li>
{% endfor -%}
</ul>
{{ figure.svg | safe }}
{%- endmacro -%}
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>binomix explore</title>
<style>
body { font: 16px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff; max-width: 760px; margin: 2rem auto; padding: 0 1rem; }
h2 { margin: 2rem 0 0; }
pre { font-size: 14px; background: #f3f5f7; padding: 0.75rem; white-space: pre; overflow-x: auto; user-select: all; }
p { overflow-wrap: anywhere; }
summary { margin: 1rem 0; cursor: pointer; }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 0.15rem 0.5rem; border-bottom: 1px solid #d8dee4; white-space: pre; }
.left { text-align: left; }
.right { text-align: right; }
.scroll { overflow-x: auto; }
body > svg { width: 100%; max-width: 640px; height: auto; }
.key { display: flex; flex-wrap: wrap; gap: 0 1rem; margin: 0 0 0.5rem; padding: 0; list-style: none; font-size: 14px; }
.key span { display: inline-block; box-sizing: border-box; width: 11px; height: 11px; margin-right: 0.35rem; vertical-align: middle; }
.dot, .bar, .band { background: currentColor; }
.dot, .ring { border-radius: 50%; }
.ring { border: 2px solid; }
.key .band { width: 22px; height: 7px; }
.key .dashed, .key .dotted { width: 22px; height: 0; border-top: 2px dashed; }
.key .dotted { border-top-style: dotted; }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0.5rem; }
figure { margin: 0; font-size: 14px; }
img { display: block; box-sizing: border-box; width: 100%; border: 1px solid #d8dee4; }
img.small { image-rendering: pixelated; }
</style>
</head>
<body>
<h1>Which core for this data?</h1>
{% if findings.length %}<p>{{ findings | join(" ") }}</p>{% endif %}
<p>{{ summary | join(" ") }}</p>
<p>{{ verdict }}</p>
<pre>{{ commands | join("\\n") }}</pre>
{{ table(files) }}
{% for line in sharing %}<p>{{ line }}</p>
{% endfor -%}
<p>{{ sizesNote | join(" ") }}</p>
{{ plot(sizeByArea) }}
<h2>The best trade-offs</h2>
<p>{{ costNote | join(" ") }}</p>
{{ table(tradeOffs) }}
<details><summary>All cores by size</summary>
{{ table(ranking) }}
</details>
{% if pictures.length -%}
<h2>Input and residual</h2>
<p>The residual is what the pick's predictor misses, and what is left to code. The whiter, the smaller.</p>
{% for pair in pictures -%}
<p>{{ pair.caption }}</p>
<div class="pair">
<figure><figcaption>input</figcaption><img class="{{ pair.size }}" alt="the input" src="{{ pair.input }}"></figure>
<figure><figcaption>residual</figcaption><img class="{{ pair.size }}" alt="the residual" src="{{ pair.residual }}"></figure>
</div>
{% endfor -%}
{% endif -%}
{{ plot(histogram) }}
{{ plot(sizeByBlock) }}
</body>
</html>
`;

function cellsOf<Row>({ columns, rows }: Table<Row>): object {
  const cell = (text: string, left?: boolean): object => ({ text, align: left ? 'left' : 'right' });
  return {
    head: columns.map(({ title, left }) => cell(title, left)),
    body: rows.map((row) => columns.map((column) => cell(column.cell(row), column.left))),
  };
}

/** One page that needs no script, no other file and no network. */
export function explorationPage(exploration: Exploration): string {
  const templates = new nunjucks.Environment([], { autoescape: true, throwOnUndefined: true });
  return templates.renderString(PAGE, {
    summary: pickSummary(exploration),
    findings: findings(exploration),
    sharing: sharingVerdict(exploration),
    sizesNote: sizesNote(exploration),
    verdict: deflateVerdict(exploration),
    commands: pickCommands(exploration),
    costNote: COST_NOTE,
    files: cellsOf(fileTable(exploration)),
    ranking: cellsOf(rankingTable(exploration, exploration.candidates)),
    sizeByBlock: sizeByBlockPlot(exploration),
    histogram: histogramPlot(histogramOf(exploration)),
    pictures: picturesOf(exploration),
    tradeOffs: cellsOf(rankingTable(exploration, exploration.tradeOffs)),
    sizeByArea: sizeByAreaPlot(exploration),
  });
}
