// The benchmarks' own logic, on cores small enough to take seconds.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { DOMParser } from 'linkedom';
import { expect, test } from 'vitest';
import { runCorpus } from '../../bench/compression/compression-runs.js';
import { costTable, sizeTable } from '../../bench/compression/compression-tables.js';
import { readCorpus } from '../../bench/support/corpus.js';
import { replaceSection } from '../../bench/support/figures-page.js';
import { growthPlot, sizePlot } from '../../bench/support/plots.js';
import { costsModule, growthTable, measureGrowth } from '../../bench/hardware/report-growth.js';
import { measureTargets, targetsTable } from '../../bench/hardware/report-targets.js';
import { encodeFrame } from '../../model/binomial/coders.js';
import { methodTable } from '../../model/binomial/methods.js';
import { sparseSample } from '../../model/random.js';
import { expectRefusal, ROOT, scratchFolder } from '../support/cli.js';

const options = { method: 'ev', n: 8, arch: 'parallel' };
const file = { name: 'a|b <c>', data: sparseSample(1, 4000) };

test('the comparison takes sizes from the RTL, and keeps a file name as text', async () => {
  const files = await runCorpus([file], [{ title: 'ev8', options }]);
  const [{ bytes, encoder }] = files[0].cores;
  expect(bytes).toBe(encodeFrame(methodTable('ev', 8), file.data).length);
  expect(sizeTable(files)).toContain(`| a\\|b \\<c> | 4,000 | ${(bytes / 40).toFixed(1)}% | - |`);
  expect(costTable(files)).toContain(`| ev8 | all |  | ${encoder.cells} | 0 | 0.9`);
  const plot = new DOMParser().parseFromString(sizePlot(files), 'image/svg+xml');
  expect(plot.documentElement.textContent).toContain(file.name);
});

test('the report sets each figure beside its target, and marks a miss', async () => {
  const targets = {
    encoder: { cells: 5000, mhz: 900 },
    decoder: { cells: 10, bytesPerClock: 0.5 },
  };
  const results = await measureTargets(
    [{ title: 'ev8', options, file: file.name, ...targets }],
    [file],
  );
  const [, , encoder, decoder] = targetsTable(results).split('\n');
  expect(encoder).toMatch(/encoder \| \d+ \(≤ 5,000\) \| 0 \| [\d.]+ \(MISSES ≥ 900\)/);
  expect(decoder).toMatch(/decoder \| \d+ \(MISSES ≤ 10\) .* \(≥ 0\.5\)/);
});

test('the growth curve goes into a table, a plot and the stored costs', async () => {
  const costs = await measureGrowth([{ arch: 'parallel', method: 'ev', sizes: [8] }]);
  const [{ encoder, decoder }] = costs;
  expect(encoder.cells).toBeGreaterThan(50);
  expect(growthTable(costs)).toContain(`| ev | ${encoder.cells} / ${decoder.cells} |`);
  expect(growthPlot(costs)).toMatch(/^<svg.*HX8K/s);
  const source = costsModule(costs, 'tools').replace(/^import.*$|: MeasuredCost\[\]/gm, '');
  const stored = await import(`data:text/javascript,${encodeURIComponent(source)}`);
  expect(stored.MEASURED_COSTS).toEqual(costs);
});

test('a section is replaced between its marks, and nothing else', () => {
  const page = 'a\n<!-- begin x -->\nold\n<!-- end x -->\nb';
  expect(replaceSection(page, 'x', '$& new')).toBe(
    'a\n<!-- begin x -->\n\n$& new\n\n<!-- end x -->\nb',
  );
  expect(() => replaceSection(page, 'y', '')).toThrow(/lacks the marks/);
});

test('a corpus is the data files of its folder, and an empty one is refused', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'inner'));
  for (const name of ['README.md', '.hidden']) writeFileSync(join(folder, name), 'x');
  const bench = [join(ROOT, 'dist/bench/compression/compression.js'), folder];
  expectRefusal(await execa(process.execPath, bench, { reject: false }), 2, /holds no data/);
  writeFileSync(join(folder, 'data'), 'x');
  expect((await readCorpus(folder)).map(({ name }) => name)).toEqual(['data']);
});
