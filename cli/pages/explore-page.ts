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
import { htmlPage } from './page.js';

// Everything is escaped but the plots, and those hold no text of the user's.
const BODY = `{% macro table(content) -%}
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
<figure><figcaption>{{ pair.residualName }}</figcaption><img class="{{ pair.size }}" alt="the residual" src="{{ pair.residual }}"></figure>
</div>
{% endfor -%}
{% endif -%}
{{ plot(histogram) }}
{{ plot(sizeByBlock) }}
`;

function cellsOf<Row>({ columns, rows }: Table<Row>): object {
  const cell = (text: string, left?: boolean): object => ({ text, align: left ? 'left' : 'right' });
  return {
    head: columns.map(({ title, left }) => cell(title, left)),
    body: rows.map((row) => columns.map((column) => cell(column.cell(row), column.left))),
  };
}

export function explorationPage(exploration: Exploration): string {
  return htmlPage('binomix explore', BODY, {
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
