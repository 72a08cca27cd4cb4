import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { parseHTML } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { deflateVerdict, pickCommands } from '../../cli/explore/advice.js';
import { pickCore } from '../../cli/explore/exploration.js';
import { encodeFrame } from '../../model/binomial/coders.js';
import { profileTable } from '../../model/binomial/profile.js';
import { parseProfile } from '../../model/profile/saved.js';
import { sparseSample } from '../../model/random.js';
import { BIN, binomix, expectRefusal, scratchFolder } from '../support/cli.js';
import { similarRows, wordyText } from '../support/samples.js';

const AWKWARD_NAMES = [`<img src=x> "a" & it's $HOME {{ 1 + 1 }}`, '-n <pre>'];
const pages = [similarRows(200, 3000), similarRows(200, 2000, 0.01, 2)];

function folderWithPages() {
  const cwd = scratchFolder();
  AWKWARD_NAMES.forEach((name, index) => writeFileSync(join(cwd, name), pages[index]));
  return cwd;
}

/** Runs lines in a shell in which `binomix` is the built CLI. */
function inShell(lines, cwd) {
  const bin = scratchFolder();
  writeFileSync(join(bin, 'binomix'), '#!/bin/sh\nexec "$NODE" "$BIN" "$@"\n');
  chmodSync(join(bin, 'binomix'), 0o755);
  const env = { PATH: `${bin}:${process.env.PATH}`, NODE: process.execPath, BIN };
  return execa('sh', ['-ec', lines.join('\n')], { cwd, env });
}

test('the printed commands work as they stand, and give the size that was promised', async () => {
  const cwd = folderWithPages();
  const { stdout } = await binomix(['explore', '-n', '16', '--', ...AWKWARD_NAMES], { cwd });
  await inShell(stdout.match(/^ {2}binomix .*/gm), cwd);
  expect(readdirSync(join(cwd, 'tuned16'))).toContain('tuned16_encoder.v');
  const table = profileTable(parseProfile(readFileSync(join(cwd, 'tuned16.json'))));
  const bytes = pages.flatMap((page) => [...encodeFrame(table, page)]).length;
  expect(stdout).toMatch(new RegExp(`^tuned +16 +200 +${bytes} .* ~[\\d,]+.* pick$`, 'm'));
});

test('ranks every method at every size, beside what gzip makes of the same file', async () => {
  const input = sparseSample(1, 6000);
  const { stdout } = await binomix(['explore', '-', '-n', '8,32,256', '--json'], { input });
  const { candidates, files, pick } = JSON.parse(stdout);
  const sizes = candidates.map(({ bytes }) => bytes);
  expect(sizes).toHaveLength(3 * 6 + 1);
  expect(sizes).toEqual(sizes.toSorted((a, b) => a - b));
  expect(candidates.find(({ method, n }) => method === 'be' && n === 32).measured).toBe(true);
  expect(candidates.find(({ method, n }) => method === 'be' && n === 256)).toMatchObject({
    measured: false,
    fits: false,
  });
  expect(pick.fits).toBe(true);
  for (const level of [1, 9]) {
    const counted = await execa('sh', ['-c', `gzip -${level} | wc -c`], { input });
    expect(files[0][`gzip${level}`]).toBe(Number(counted.stdout));
  }
});

test('costs the serial cores, and passes over those with too many RAMs', async () => {
  const args = ['explore', '-', '-n', '32', '--arch', 'serial', '--max-rams', '0', '--json'];
  const { pick, commands } = JSON.parse((await binomix(args, { input: pages[0] })).stdout);
  expect(pick).toMatchObject({ method: expect.stringMatching(/^b[gv]$/), decoder: { rams: 0 } });
  expect(commands).toEqual([expect.stringContaining('--arch serial')]);
});

test('says that deflate is the better tool for text', async () => {
  const { stdout } = await binomix(['explore', '-', '-n', '32'], { input: wordyText(500) });
  expect(stdout).toMatch(/Deflate is the better tool/);
});

test('the page is self-contained, has three plots, and shows file names as text', async () => {
  const cwd = folderWithPages();
  await binomix(['explore', '-n', '16,24', '--html', 'page.html', '--', ...AWKWARD_NAMES], { cwd });
  const { document } = parseHTML(readFileSync(join(cwd, 'page.html'), 'utf8'));
  const texts = (selector) => [...document.querySelectorAll(selector)].map((at) => at.textContent);
  expect(texts('td')).toEqual(expect.arrayContaining(AWKWARD_NAMES));
  expect(texts('pre')).toEqual([expect.stringContaining('<img src=x> "a" & it')]);
  expect(texts('script, link, img, [src], [href]')).toEqual([]);
  expect(texts('svg')).toEqual([
    expect.stringMatching(/block size/),
    expect.stringMatching(/α = \d+β = \d+/),
    expect.stringMatching(/logic cells/),
  ]);
});

test.each([
  [['-n', '8,257'], /-n must be .* 2 to 256/],
  [['--max-cells', '10'], /no core fits; the smallest needs --max-cells \d+ --max-rams 0/],
])('refuses %j', async (args, cause) => {
  expectRefusal(await binomix(['explore', '-', ...args], { input: pages[0] }), 2, cause);
});

test('says so when gzip is missing', async () => {
  const options = { input: pages[0], env: { PATH: scratchFolder() } };
  expectRefusal(await binomix(['explore', '-'], options), 2, /cannot run gzip/);
});

describe('the advice', () => {
  const core = (bytes, cells, fits = true) => ({
    bytes,
    fits,
    cost: { encoder: { cells }, decoder: { cells } },
  });

  test('trades up to 5% of output for less logic, among the cores that fit', () => {
    const cores = [core(50, 9000, false), core(100, 3000), core(105, 1000), core(106, 300)];
    expect(pickCore(cores)).toBe(cores[2]);
  });

  test.each([
    [100, 300, 200, /no larger than gzip/],
    [250, 300, 200, /beats gzip -1.*deflate is the better tool/],
    [350, 300, 200, /^Deflate is the better tool/],
    [1050, 1010, 1010, /send it as it is/],
  ])('weighs %i bytes in 1,000 against gzip at %i and %i', (bytes, gzip1, gzip9, verdict) => {
    const total = { bytes: 1000, gzip1, gzip9 };
    expect(deflateVerdict({ pick: { bytes }, total })).toMatch(verdict);
  });

  test.each([
    ['bv', 'parallel', 'binomix gen --method bv -n 32 -o bv32'],
    ['sparse', 'serial', 'binomix gen --profile sparse --arch serial -o sparse32'],
  ])('needs no tuning step for %s', (method, arch, command) => {
    expect(pickCommands({ pick: { method, n: 32 }, arch })).toEqual([command]);
  });
});
