import { formatTable } from '../../tools/terminal/table.js';
import { deflateVerdict, pickCommands, pickSummary } from '../explore/advice.js';
import type { Candidate, Exploration } from '../explore/exploration.js';
import { COST_NOTE, fileTable, rankingTable, shortlist, type Table } from '../explore/tables.js';

function tableText<Row>({ columns, rows }: Table<Row>): string {
  return formatTable(columns, rows);
}

function sentenceALine(text: string): string {
  return text.replaceAll('. ', '.\n');
}

export function explorationText(exploration: Exploration, all: boolean): string {
  const commands = pickCommands(exploration).map((command) => `  ${command}`);
  return [
    tableText(rankingTable(exploration, all ? exploration.candidates : shortlist(exploration))),
    sentenceALine(COST_NOTE),
    tableText(fileTable(exploration)),
    sentenceALine(`${pickSummary(exploration)} ${deflateVerdict(exploration)}`),
    commands.join('\n'),
  ].join('\n\n');
}

export function explorationJson(exploration: Exploration): string {
  const { arch, files, candidates, pick } = exploration;
  const core = ({ method, n, xorDistance, bytes, fileBytes, cost, fits }: Candidate): object => ({
    method,
    n,
    xorDistance,
    bytes,
    fileBytes,
    ...cost,
    fits,
  });
  const advice = { verdict: deflateVerdict(exploration), commands: pickCommands(exploration) };
  const report = { arch, files, pick: core(pick), ...advice, candidates: candidates.map(core) };
  return JSON.stringify(report, null, 2);
}
