import nunjucks from 'nunjucks';
import { deflateVerdict, pickCommands, pickSummary } from '../explore/advice.js';
import type { Exploration } from '../explore/exploration.js';
import { sizeByAreaPlot, sizeByBlockPlot, weightPlot } from './explore-plots.js';
import { COST_NOTE, fileTable, rankingTable, type Table } from '../explore/tables.js';

// Everything is escaped but the plots, and those hold no text of the user's.
const PAGE = `{% macro table(content) -%}
<div class="scroll"><table>
<tr>{% for cell in content.head %}<th class="{{ cell.align }}">{{ cell.text }}</th>{% endfor %}</tr>
{% for row in content.body -%}
<tr>{% for cell in row %}<td class="{{ cell.align }}">{{ cell.text }}</td>{% endfor %}</tr>
{% endfor -%}
</table></div>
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
pre { background: #f3f5f7; padding: 0.75rem; white-space: pre-wrap; overflow-wrap: anywhere; }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 0.15rem 0.7rem; border-bottom: 1px solid #d8dee4; white-space: pre; }
.left { text-align: left; }
.right { text-align: right; }
.scroll { overflow-x: auto; }
</style>
</head>
<body>
<h1>Which core for this data?</h1>
<p>{{ summary }}</p>
<p>{{ verdict }}</p>
<pre>{{ commands | join("\\n") }}</pre>
{{ table(files) }}
<h2>Size against block size</h2>
<p>Exact frame sizes; lower is better. Lines coincide where two methods code this data alike.</p>
{{ sizeByBlock | safe }}
<h2>Weights of the {{ n }}-bit blocks</h2>
<p>A block with fewer than α ones, or more than β, takes the payload meant for sparse blocks: the binomial number in bv, the rank in ev and be.</p>
{{ weights | safe }}
<h2>Size against area</h2>
<p>Each line is one method, {{ arch }}, as n grows. Filled dots are measured; hollow ones are estimates.</p>
{{ sizeByArea | safe }}
<h2>All cores by size</h2>
<p>{{ costNote }}</p>
{{ table(ranking) }}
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
    n: exploration.weights.n,
    arch: exploration.arch,
    summary: pickSummary(exploration),
    verdict: deflateVerdict(exploration),
    commands: pickCommands(exploration),
    costNote: COST_NOTE,
    files: cellsOf(fileTable(exploration)),
    ranking: cellsOf(rankingTable(exploration, exploration.candidates)),
    sizeByBlock: sizeByBlockPlot(exploration),
    weights: weightPlot(exploration),
    sizeByArea: sizeByAreaPlot(exploration),
  });
}
