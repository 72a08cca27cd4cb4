// Sizes of logic captures under the built-in profiles and fitted ones, beside their peers.
import { fit } from '../../choose/fit/fit.js';
import { generate } from '../../gen/generate.js';
import { codeWhole } from '../../model/bits/frame-coder.js';
import { schemeEncoder } from '../../model/schemes/coders.js';
import { gzipBytes } from '../../tools/gzip.js';
import { inPercent } from '../compression/compression-runs.js';
import { sampleRunBytes } from '../peers/run-length.js';
import { markdownTable } from '../support/figures-page.js';
import { checkedRun } from '../support/jobs.js';
import { atMost, type Check, type Section } from '../support/limits.js';
import { type Capture, NAME_COLUMN } from './captures.js';

const WINDOWS = [0, 1024, 16_384];
const LEAST_GAIN_ON_RUN_LENGTH = 3;

interface SizeRow {
  capture: Capture;
  /** In percent, by the column's title. */
  sizes: Record<string, number>;
}

async function sizeRow(capture: Capture): Promise<SizeRow> {
  const { train, test, probes, builtIn } = capture;
  const fitted = WINDOWS.map((window): [string, number] => {
    const { profile } = fit(train, { window, probes, kind: 'bits' });
    return [`window ${window}`, codeWhole(schemeEncoder({ profile }), test).length];
  });
  const sizes = {
    'built-in': (await checkedRun(generate({ profile: builtIn }), 'encoder', test)).codeBytes,
    ...Object.fromEntries(fitted),
    'run-length': sampleRunBytes(test, probes / 8),
    'gzip -1': await gzipBytes(test, 1),
    'gzip -9': await gzipBytes(test, 9),
  };
  return { capture, sizes: inPercent(sizes, test.length) };
}

function sizeChecks({ capture: { name, target }, sizes }: SizeRow): Check[] {
  const builtIn = sizes['built-in'];
  const peers = Math.min(sizes['gzip -1'], sizes['run-length'] / LEAST_GAIN_ON_RUN_LENGTH);
  return [
    ...atMost(`${name}, built-in: size, %`, builtIn, Math.min(target, peers)),
    ...atMost(
      `${name}, fitted: size, %`,
      sizes['window 1024'],
      Math.min(builtIn, sizes['window 0']),
    ),
  ];
}

export async function logicSizes(captures: Capture[]): Promise<Section> {
  const rows: SizeRow[] = [];
  for (const capture of captures) rows.push(await sizeRow(capture));
  const text = markdownTable<SizeRow>(
    [
      NAME_COLUMN,
      { title: 'probes', cell: ({ capture }) => String(capture.probes) },
      ...Object.keys(rows[0].sizes).map((title) => ({
        title,
        cell: ({ sizes }: SizeRow) => sizes[title].toFixed(2),
      })),
    ],
    rows,
  );
  return { text, checks: rows.flatMap(sizeChecks) };
}
