// What `fit` tells the user.
import type { Suggestion } from '../../choose/fit/extra-stage.js';
import type { IdleWidth } from '../../choose/fit/rates.js';
import { SMALL_SAMPLE_BYTES } from '../../choose/fit/sample.js';
import type { Outcome } from '../../gen/fitted/live/pace.js';
import { quoted } from '../../model/errors.js';
import type { FittedProfile } from '../../model/fitted/frame/profile.js';
import { kindOf } from '../../model/fitted/kind.js';
import { grouped } from '../../model/wording.js';
import { type Target, type TargetName, TARGETS } from '../../synth/targets.js';
import { GZIP_CORE } from '../../tools/gzip.js';
import { formatTable, percent } from '../../tools/terminal/table.js';
import type { SideFigures } from './figures.js';
import { type FitLink, fitLinkText } from './link.js';

/** What --json prints. */
export interface FitReport extends Partial<Outcome> {
  core: string;
  folder: string;
  profileFile: string;
  profile: FittedProfile;
  /** Whether the data, not the user, said that it is samples, or of what layout. */
  guessed: boolean;
  rowBits: number | null;
  sampleBytes: number;
  /** How much of the sample was looked at. */
  excerptBytes: number;
  heldOut: { bytes: number; codedBytes: number; gzipBytes: number };
  /** The coded size of the part held out, as a share of it. */
  ratio: number;
  /** Whether `results` comes from simulation and synthesis, and not from estimates. */
  checked: boolean;
  target: TargetName;
  results: SideFigures[];
  /** Where a source or a link was described. */
  link?: FitLink;
  idleWidths: IdleWidth[];
  suggestions: Suggestion[];
  /** Sentences on other flags that would suit the data. */
  advice: string[];
  decodeCommand: string;
}

/** gzip is clearly smaller below this share of our size. */
const CLEARLY_SMALLER = 0.95;
const WORTHWHILE = 0.98;

function costCells(side: SideFigures, checked: boolean): Record<string, string> {
  const { logicCells, luts, flipFlops, rams, mhz, fits } = side;
  const RAMs = String(rams);
  if (logicCells === null) {
    return { LUTs: grouped(Number(luts)), 'flip-flops': grouped(Number(flipFlops)), RAMs };
  }
  return {
    cells: checked ? grouped(logicCells) : `~${grouped(10 * Math.round(logicCells / 10))}`,
    RAMs,
    MHz: fits === false ? 'does not fit' : (mhz?.toFixed(1) ?? '-'),
  };
}

function table({ heldOut, results, checked }: FitReport): string {
  const size = (bytes: number): string => percent(bytes, heldOut.bytes);
  const rows = [
    ...results.map((side) => [
      side.module,
      size(heldOut.codedBytes),
      (checked ? '' : '~') + side.bytesPerClock.toFixed(2),
      side.worstBytesPerClock.toFixed(2),
      ...Object.values(costCells(side, checked)),
    ]),
    ['gzip -9', size(heldOut.gzipBytes)],
  ];
  const costTitles = Object.keys(costCells(results[0], checked));
  const titles = ['', 'size', 'bytes a clock', 'at worst', ...costTitles];
  const columns = titles.map((title, at) => ({
    title,
    cell: (row: string[]) => row[at] ?? '',
    left: at === 0,
  }));
  return formatTable(columns, rows);
}

function verdicts({ heldOut: { bytes, codedBytes, gzipBytes }, sampleBytes }: FitReport): string[] {
  return [
    codedBytes > WORTHWHILE * bytes && 'This core does not shrink this data.',
    gzipBytes < CLEARLY_SMALLER * Math.min(codedBytes, bytes) &&
      `gzip is clearly smaller on this data. Use it if a processor can do the work; a gzip core takes ${grouped(GZIP_CORE.luts)} LUTs and ${GZIP_CORE.rams} RAMs.`,
    sampleBytes < SMALL_SAMPLE_BYTES && 'The sample is small, so the fit and its sizes are rough.',
  ].filter((text) => text !== false);
}

function provenance({ checked, target }: FitReport): string {
  const { title, part }: Target = TARGETS[target];
  if (!checked) {
    const caveat = part ? '' : `; only a check counts the ${title}'s LUTs`;
    return `Not checked: figures with ~ are estimates, for an iCE40${caveat}.`;
  }
  const costs = part
    ? `Cells and MHz are those of an ${title}.`
    : `Costs are Yosys's for the ${title}; nothing was routed.`;
  return `Both cores agree with the model in simulation. ${costs}`;
}

function idleWidthText({ given, enough, cells }: IdleWidth): string {
  const saved = grouped(10 * Math.ceil(cells / 10));
  return `A wider bus only adds cells here: ${enough} is as fast as ${given}, and saves about ${saved} cells over both sides.`;
}

function suggestionText({ flags, saving, cells, rams }: Suggestion): string {
  return `${flags} would save ${Math.round(100 * saving)}% of this size, with about ${grouped(10 * Math.round(cells / 10))} cells and ${rams} RAMs.`;
}

export function reportText(report: FitReport): string {
  const { profile, heldOut, sampleBytes, excerptBytes, folder, core } = report;
  const { guessed, rowBits, results } = report;
  const rams = Math.max(...results.map((side) => side.rams));
  const excerpts =
    excerptBytes < sampleBytes ? `, from excerpts of the sample's ${grouped(sampleBytes)}` : '';
  return [
    kindOf(profile).fit.explain(profile, { guessed, rowBits: rowBits ?? undefined, rams }),
    '',
    table(report),
    '',
    `Sizes are of ${grouped(heldOut.bytes)} bytes that were not fitted${excerpts}.`,
    provenance(report),
    ...verdicts(report),
    ...report.suggestions.map(suggestionText),
    ...report.advice,
    ...report.idleWidths.map(idleWidthText),
    ...(report.link ? ['', ...fitLinkText(report.link, report.checked)] : []),
    '',
    `The Verilog, the profile, a C decoder and the data sheet ${core}.md are in ${quoted(folder)}.`,
    "To decode the encoder's output on the host:",
    `  ${report.decodeCommand}`,
  ].join('\n');
}
