// The benchmarks' own logic, on cores small enough to take seconds.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { DOMParser } from 'linkedom';
import { expect, test } from 'vitest';
import { compressionChecks } from '../../bench/compression/compression-limits.js';
import { PARALLEL, runCorpus } from '../../bench/compression/compression-runs.js';
import * as tables from '../../bench/compression/compression-tables.js';
import { sizePlot } from '../../bench/compression/size-plot.js';
import { growthPlot } from '../../bench/hardware/growth-plot.js';
import { costsModule, growthTable, measureGrowth } from '../../bench/hardware/report-growth.js';
import { measureTargets, targetChecks, targetsTable } from '../../bench/hardware/report-targets.js';
import { findPair, readCorpus } from '../../bench/support/corpus.js';
import { replaceSection } from '../../bench/support/figures-page.js';
import { limitsTable } from '../../bench/support/limits.js';
import { fit } from '../../choose/fit/fit.js';
import { encodeFrame } from '../../model/binomial/coders.js';
import { methodTable } from '../../model/binomial/methods.js';
import { sparseSample } from '../../model/random.js';
import { expectRefusal, ROOT, scratchFolder } from '../support/cli.js';

// One small core stands in for all, so that these tests share its simulators and netlists.
const options = { method: 'ev', n: 8, arch: 'parallel' };
const pair = { name: 'a|b <c>', train: sparseSample(1, 3000), test: sparseSample(2, 4000) };

test('the comparison fits one part, sizes the other in the RTL, and keeps a name as text', async () => {
  const contenders = [{ ...PARALLEL, options: () => options }];
  const pairs = await runCorpus([pair], contenders);
  const [{ profile, cores }] = pairs;
  const { encoder, decoder } = cores.parallel;
  expect(profile).toEqual(fit(pair.train).profile);
  expect(encoder.codeBytes).toBe(encodeFrame(methodTable('ev', 8), pair.test).length);
  const size = (encoder.codeBytes / 40).toFixed(1);
  expect(tables.sizeTable(pairs)).toContain(`| a\\|b \\<c> | ${size} |`);
  expect(tables.coreTable(pairs)).toContain(
    `| ${encoder.cost.cells}/${decoder.cost.cells} | 0/0 |`,
  );
  expect(encoder.randomBytesPerClock).toBeLessThan(encoder.bytesPerClock);
  const worst = ((1000 * encoder.randomBytesPerClock) / encoder.cost.cells).toFixed(1);
  expect(tables.ratePerAreaTable(pairs, contenders)).toContain(`| random | ${worst}/`);
  const plot = new DOMParser().parseFromString(sizePlot(pairs), 'image/svg+xml');
  expect(plot.documentElement.textContent).toContain(pair.name);
  expect(compressionChecks(pairs[0])).toEqual([]);
  expect(limitsTable(compressionChecks({ ...pairs[0], name: 'wikileaks' }))).toMatch(/2.96 +MISS/);
});

test('the report marks a missed limit on the terminal, and keeps limits off the page', async () => {
  const limits = {
    encoder: { cells: 5000, mhz: 900 },
    decoder: { addedCells: -1, bytesPerClock: 0.5 },
  };
  const results = await measureTargets([
    { title: 'ev8', options, pair, limits, base: { options } },
  ]);
  const lines = limitsTable(results.flatMap(targetChecks)).split('\n');
  expect(lines.slice(1)).toEqual([
    expect.stringMatching(/encoder: cells +\d+ +≤ 5,000$/),
    expect.stringMatching(/encoder: MHz +[\d.]+ +≥ 900 +MISS$/),
    expect.stringMatching(new RegExp(`decoder: cells .* ≤ ${results[1].figures.cells - 1} +MISS$`)),
    expect.stringMatching(/decoder: bytes a clock .* ≥ 0.5$/),
    '',
    '2 of 4 limits are met.',
  ]);
  const cells = results.map(({ figures }) => figures.cells).join('/');
  expect(targetsTable(results)).toContain(`| ${cells} | 0/0 |`);
  expect(targetsTable(results)).not.toMatch(/900|MISS/);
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

test('a corpus is pairs, and the halves of single files; an empty one is refused', async () => {
  const folder = scratchFolder();
  const write = (name, bytes) => writeFileSync(join(folder, name), new Uint8Array(bytes));
  const lengths = async (path) =>
    (await readCorpus(path)).map(({ name, train, test }) => [name, train.length, test.length]);
  mkdirSync(join(folder, 'inner'));
  for (const name of ['README.md', '.hidden']) write(name, 1000);
  const bench = [join(ROOT, 'dist/bench/compression/compression.js'), folder];
  expectRefusal(await execa(process.execPath, bench, { reject: false }), 2, /holds no data/);

  for (const name of ['a.txt', 'b.txt', 'ptt5']) write(name, 1000);
  write('tiny', 1);
  expect(await lengths(folder)).toEqual(['a.txt', 'b.txt', 'ptt5'].map((name) => [name, 492, 508]));
  expect(findPair(await readCorpus(folder), 'fax').name).toBe('ptt5');

  mkdirSync(join(folder, 'pairs'));
  write('pairs/x.train', 300);
  write('pairs/x.test', 400);
  expect(await lengths(join(folder, 'pairs'))).toEqual([['x', 300, 400]]);
  expect((await lengths(folder)).map(([name]) => name)).toEqual(['x', 'a.txt']);
});
