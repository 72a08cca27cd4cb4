import { type Candidate, layoutOf, leanOf } from '../../choose/explore/candidates.js';
import { bytesIn } from '../../model/bits/split.js';
import { formatTable } from '../../tools/terminal/table.js';
import {
  deflateVerdict,
  findings,
  isGuessed,
  pickCommands,
  pickSummary,
  sharingVerdict,
  sizesNote,
} from '../explore/advice.js';
import { type Exploration, gzipSizes } from '../explore/exploration.js';
import { COST_NOTE, fileTable, rankingTable, shortlist, type Table } from '../explore/tables.js';

function tableLines<Row>({ columns, rows }: Table<Row>): string[] {
  return [formatTable(columns, rows)];
}

export function explorationText(exploration: Exploration, all: boolean): string {
  const paragraphs = [
    findings(exploration),
    tableLines(rankingTable(exploration, all ? exploration.candidates : shortlist(exploration))),
    [...sizesNote(exploration), ...COST_NOTE],
    tableLines(fileTable(exploration)),
    sharingVerdict(exploration),
    [...pickSummary(exploration), deflateVerdict(exploration).replaceAll('. ', '.\n')],
    pickCommands(exploration).map((command) => `  ${command}`),
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

function coreJson(core: Candidate, { tradeOffs }: Exploration): object {
  const { method, n, xorDistance, bytes, fileBytes, cost, fits, bytesPerClock } = core;
  const lean = leanOf(core);
  const { samples: sampleFormat, channels } = layoutOf(core);
  const code = lean ? { maxRank: lean.maxRank, taps: lean.taps } : { sampleFormat, channels };
  const bestTradeOff = tradeOffs.includes(core);
  return {
    method,
    n,
    xorDistance,
    ...code,
    bytes,
    fileBytes,
    bytesPerClock,
    ...cost,
    fits,
    bestTradeOff,
  };
}

export async function explorationJson(exploration: Exploration): Promise<string> {
  const { options, sample, layout, candidates, pick, own } = exploration;
  const whole = await gzipSizes(sample.files.map(({ reading }) => reading.bytes));
  const files = exploration.files.map(({ path, gzip1, gzip9 }, index) => ({
    path,
    ...whole[index],
    scaledGzip1: gzip1,
    scaledGzip9: gzip9,
    ownBytes: own.find((each) => each.index === index)?.core.bytes,
  }));
  const report = {
    arch: options.arch,
    files,
    heldOutBytes: sample.isSplit ? bytesIn(sample.heldOut) : 0,
    guessed: isGuessed(exploration),
    rowBits: layout.rowBits ?? exploration.rowBits ?? null,
    oneProfileServes: own.length > 0 ? own.every(({ isServed }) => isServed) : null,
    pick: { ...coreJson(pick, exploration), profile: pick.profile },
    verdict: deflateVerdict(exploration),
    commands: pickCommands(exploration),
    candidates: candidates.map((core) => coreJson(core, exploration)),
  };
  return JSON.stringify(report, null, 2);
}
