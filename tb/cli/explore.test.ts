import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { parseHTML } from 'linkedom';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { deflateVerdict, pickCommands } from '../../cli/explore/advice.js';
import { bestTradeOffs, pickCore } from '../../choose/explore/pick.js';
import { picturesOf } from '../../cli/pages/explore-pictures.js';
import { splitFiles } from '../../choose/fit/sample.js';
import { span } from '../../model/arithmetic.js';
import { encodeFrame } from '../../model/binomial/coders.js';
import { methodTable } from '../../model/binomial/methods.js';
import { profileTable } from '../../model/binomial/profile.js';
import { parseProfile } from '../../model/schemes/saved-profile.js';
import { randomBits, seededRandom, sparseSample } from '../../model/random.js';
import { BIN, binomix, expectRefusal, scratchFolder } from '../support/cli.js';
import { similarRows, wordyText } from '../support/samples.js';
import { record, waves } from '../support/signals.js';

const AWKWARD_NAMES = [`<img src=x> "a" & it's $HOME {{ 1 + 1 }}`, '-n <pre>'];
const pages = [similarRows(200, 3000), similarRows(200, 2000, 0.01, 2)];
const stereo = record({ sampleFormat: 's16le', channels: 2 }, 2000, waves(1, 3000));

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

const exploreJson = async (args, options) =>
  JSON.parse((await binomix(['explore', '--json', ...args], options)).stdout);

/** Runs the printed `fit`, but for its checks, and gives the profile that it wrote. */
async function fittedBy([command], name, cwd) {
  await inShell([`${command} --no-check`], cwd);
  const file = readdirSync(join(cwd, name)).find((each) => each.endsWith('.profile.json'));
  return JSON.parse(readFileSync(join(cwd, name, file), 'utf8'));
}

test('the printed tune and gen work as they stand, and give about the size that was promised', async () => {
  const cwd = folderWithPages();
  const args = ['explore', '-n', '24', '--as', 'raw', '--', ...AWKWARD_NAMES];
  const { stdout } = await binomix(args, { cwd });
  await inShell(stdout.match(/^ {2}binomix .*/gm), cwd);
  expect(readdirSync(join(cwd, 'tuned24'))).toContain('tuned24_encoder.v');
  const table = profileTable(parseProfile(readFileSync(join(cwd, 'tuned24.json'))));
  const bytes = pages.flatMap((page) => [...encodeFrame(table, page)]).length;
  const promised = Number(stdout.match(/^tuned +24 +200 +(\d+) .* ~[\d,]+.* pick$/m)[1]);
  expect(Math.abs(promised / bytes - 1)).toBeLessThan(0.2);
  expect(stdout).toMatch(/measured on the same 1,2\d\d bytes that no core was fitted to/);
});

test('with --arch skip it ranks lean cores with their rates, and the printed fit gives the pick', async () => {
  const cwd = folderWithPages();
  const found = await exploreJson(['--arch', 'skip', '--', ...AWKWARD_NAMES], { cwd });
  const { candidates, pick, commands } = found;
  expect(new Set(candidates.map(({ method, n }) => method + n))).toEqual(
    new Set(['lean8', 'lean16', 'lean32', 'copies16']),
  );
  expect(pick).toMatchObject({ taps: [200], bestTradeOff: true });
  expect(pick.bytesPerClock.encoder).toBeGreaterThan(3);
  expect(commands[0]).toContain('--arch skip');
  expect(await fittedBy(commands, `lean${pick.n}`, cwd)).toEqual(pick.profile);
  expect(found.oneProfileServes).toBe(true);
});

test('scores every row on the part held out, and fits none to it', async () => {
  const input = new Uint8Array(6000);
  const noise = randomBits(seededRandom(1), input.length, 0.5);
  for (const { data } of splitFiles([input]).heldOut) {
    data.set(noise.subarray(data.byteOffset, data.byteOffset + data.length));
  }
  const { candidates, files } = await exploreJson(['-', '-n', '16', '--as', 'raw'], { input });
  const sizes = [...candidates.map(({ bytes }) => bytes), files[0].scaledGzip9];
  expect(Math.min(...sizes)).toBeGreaterThan(input.length);
  expect(files[0].gzip9).toBeLessThan(input.length / 3);
  // Headers fitted to that noise would beat those of fixed length.
  const sizeOf = (name) => candidates.find(({ method }) => method === name).bytes;
  expect(sizeOf('tuned')).toBeGreaterThan(sizeOf('eg'));
});

test('sizes a sample too small to split exactly, and says so', async () => {
  const input = sparseSample(1, 200);
  const { stdout } = await binomix(['explore', '-', '-n', '16'], { input });
  const { length } = encodeFrame(methodTable('be', 16), input);
  expect(stdout).toMatch(new RegExp(`^be +16 +${length} `, 'm'));
  expect(stdout).toMatch(/too few to hold a part out.*\nSizes are exact/);
});

test('notices samples, unless it is told what the data is', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'adc'), stereo);
  const { guessed, pick, commands } = await exploreJson(['adc', '-n', '16'], { cwd });
  expect({ guessed, ...pick }).toMatchObject({ guessed: true, sampleFormat: 's16le', channels: 2 });
  expect(await fittedBy(commands, 'samples16', cwd)).toEqual(pick.profile);

  const samplesUnder = async (...flags) => {
    const args = ['adc', '-n', '24', '--max-distance', '0', ...flags];
    const { candidates, guessed } = await exploreJson(args, { cwd });
    return [guessed, ...candidates.flatMap(({ sampleFormat }) => sampleFormat ?? [])];
  };
  // One candidate takes a sample a clock, and one takes groups.
  expect(await samplesUnder('--samples', 'u8')).toEqual([false, 'u8', 'u8']);
  expect(await samplesUnder('--as', 'raw', '-n', '16')).toEqual([false]);
});

test('names the file that one profile does not serve, however small it is', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'large'), similarRows(200, 40_000));
  writeFileSync(
    join(cwd, 'small'),
    sparseSample(1, 1000).map((byte) => ~byte),
  );
  const args = ['explore', 'large', 'small', '-n', '24', '--max-distance', '200', '--as', 'raw'];
  const { stdout } = await binomix(args, { cwd });
  expect(stdout).toMatch(
    /One profile does not serve all these files.\nsmall takes .* its own.*\n\n/,
  );
});

test('ranks every method at every size, beside what gzip makes of the same file', async () => {
  const input = sparseSample(1, 6000);
  const { stdout } = await binomix(['explore', '-', '-n', '8,32,256', '--json'], { input });
  const { candidates, files, pick } = JSON.parse(stdout);
  const sizes = candidates.map(({ bytes }) => bytes);
  expect(candidates.filter(({ method }) => method !== 'lean')).toHaveLength(3 * 6 + 1);
  expect(candidates).toContainEqual(expect.objectContaining({ method: 'lean', n: 8, taps: [] }));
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
  const { stdout } = await binomix(['explore', '-', '-n', '24', '--as', 'raw'], {
    input: wordyText(500),
  });
  expect(stdout).toMatch(/Deflate is the better tool/);
});

test('the page is self-contained, has three plots, and shows file names as text', async () => {
  const cwd = folderWithPages();
  const args = ['-n', '16,30,31,256', '--as', 'raw', '--html', 'page.html', '--', ...AWKWARD_NAMES];
  const { pick } = await exploreJson(args, { cwd });
  const { document } = parseHTML(readFileSync(join(cwd, 'page.html'), 'utf8'));
  const all = (selector) => [...document.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map((at) => at.textContent);
  expect(texts('td')).toEqual(expect.arrayContaining(AWKWARD_NAMES));
  expect(texts('pre')).toEqual([expect.stringContaining('<img src=x> "a" & it')]);
  expect(texts('script, link, [href], [src]:not([src^="data:image/png;"])')).toEqual([]);
  expect(all('body > svg').map((plot) => plot.getAttribute('aria-label'))).toEqual([
    'Size against area',
    `Weights of the ${pick.n}-bit blocks`,
    'Size against block size',
  ]);
  // The labels of 30 and 31 would collide.
  expect(texts('svg:last-of-type [aria-label="x-axis tick label"] text')).toEqual([
    '16',
    '30',
    '256',
  ]);
});

describe('the pictures', () => {
  const picturesFor = (bytes, rowBits, pick) => {
    const sample = { files: [{ path: 'image', reading: { bytes, rowBits } }] };
    const [{ input, residual }] = picturesOf({ sample, pick, own: [] });
    return [input, residual].map((url) => PNG.sync.read(Buffer.from(url.split(',')[1], 'base64')));
  };
  const rowsOf = ({ data, width, height }) =>
    span(0, height - 1).map((y) =>
      span(0, width - 1)
        .map((x) => (data[4 * (y * width + x)] < 255 ? '#' : '.'))
        .join(''),
    );

  test('show the input beside what the row above does not tell', () => {
    const pictures = picturesFor(Uint8Array.of(0xf0, 0xf0, 0xf1), 8, { xorDistance: 8 });
    expect(pictures.map(rowsOf)).toEqual([
      ['####....', '####....', '####...#'],
      ['####....', '........', '.......#'],
    ]);
  });

  test('are of bounded size, and show the part of a huge image that is not blank', () => {
    const image = new Uint8Array(16 << 20).fill(0x0f, 15 << 20).map((byte, at) => byte & at);
    const [input] = picturesFor(image, 1 << 16, { xorDistance: 0 });
    expect(input.width * input.height).toBeLessThanOrEqual(640 * 900);
    expect(rowsOf(input).join()).toContain('#');
  });
});

test.each([
  [['-n', '8,257'], /-n must be .* 2 to 256/],
  [
    ['--max-cells', '10', '-n', '8', '--as', 'raw'],
    /no core fits; the smallest needs --max-cells \d+ --max-rams 0/,
  ],
  [['--arch', 'skip', '-n', '24'], /--arch skip takes n = 8, 16, 32/],
  [['--arch', 'skip', '--samples', 'u8'], /--arch skip is for sparse bits/],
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

  test('takes as best trade-offs the cores that fit and beat all with less logic', () => {
    const cores = [core(50, 9000, false), core(100, 3000), core(120, 2000), core(110, 1000)];
    expect(bestTradeOffs(cores)).toEqual([cores[3], cores[1]]);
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
    expect(pickCommands({ pick: { method, n: 32 }, options: { arch } })).toEqual([command]);
  });
});
