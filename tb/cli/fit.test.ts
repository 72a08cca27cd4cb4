import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { encodeFrame, parseProfile } from '../../index.js';
import { randomBits, seededRandom } from '../../model/random.js';
import { binomix, expectRefusal, ROOT, scratchFolder } from '../support/cli.js';
import { page, waves } from '../support/fit-samples.js';
import { hex } from '../support/schemes.js';

const sparse = randomBits(seededRandom(1), 20_000, 0.02);

function inFolder(files: Record<string, Uint8Array | string>) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const fit = (args: string[], options = {}) =>
    binomix(['fit', ...Object.keys(files), '-o', 'my core', ...args], { cwd, ...options });
  return { cwd, out: join(cwd, 'my core'), fit };
}

it('--pixels takes the width from the file', async () => {
  const mosaic = Buffer.concat([Buffer.from('P5 100 200 255\n'), sparse]);
  const { fit } = inFolder({ 'in.pgm': mosaic });
  const { stdout } = await fit(['--pixels', 'bayer', '--no-check', '--json']);
  expect(JSON.parse(stdout).profile).toMatchObject({ pixels: 'bayer', width: 100 });
});

it('fit checks a core within a budget, and prints the command that decodes', async () => {
  const { cwd, out, fit } = inFolder({ 'in.bin': sparse });
  const result = await fit(['-n', '8', '--max-cells', '640', '--json']);
  const { results, checked, profile, decodeCommand, ratio } = JSON.parse(result.stdout);
  expect(result.stderr).toMatch(/^fitting$[^]*^running the sample[^]*^synthesizing/m);
  expect(checked).toBe(true);
  for (const side of results) {
    expect(side.logicCells).toBeLessThanOrEqual(640);
    expect(side.mhz).toBeGreaterThan(50);
    expect(side.bytesPerClock).toBeCloseTo(1, 1);
  }
  expect(parseProfile(readFileSync(join(out, 'lean8.profile.json')))).toEqual(profile);
  expect(readdirSync(out)).toEqual(
    expect.arrayContaining(['lean8.md', 'lean8_encoder.v', 'lean8_decode.c']),
  );

  const unseen = randomBits(seededRandom(2), 20_000, 0.02);
  const frame = encodeFrame(unseen, { profile });
  expect(frame.length / unseen.length).toBeCloseTo(ratio, 1);
  writeFileSync(join(cwd, 'CODED'), frame);
  const binomixAlias = `binomix() { "${process.execPath}" "${ROOT}/dist/cli/main.js" "$@"; }`;
  await execa('sh', ['-c', `${binomixAlias}; ${decodeCommand}`], { cwd });
  expect(hex(readFileSync(join(cwd, 'DATA')))).toBe(hex(unseen));
});

describe('fit --target', () => {
  const SMALL = ['-n', '8', '--max-rank', '0', '--taps', '0'];

  it('counts LUTs on a family that is not routed, and budgets in them', async () => {
    const { fit } = inFolder({ 'in.bin': sparse });
    const { stdout } = await fit([...SMALL, '--target', 'ecp5']);
    expect(stdout).toMatch(/LUTs +flip-flops +RAMs$[^]*Yosys's for the ECP5; nothing was routed/m);
    const luts = [...stdout.matchAll(/^lean8_\w+ +\S+ +\S+ +\S+ +([\d,]+)/gm)].map(([, count]) =>
      Number(count.replace(',', '')),
    );
    const tooFew = await fit([...SMALL, '--target', 'ecp5', '--max-cells', '50']);
    const [, needed] = /needs about --max-cells (\d+)$/.exec(tooFew.stderr);
    expect(Math.abs(Number(needed) - Math.max(...luts))).toBeLessThanOrEqual(1);
  });

  it('takes a smaller core where the usual one would not fit the part', async () => {
    const { fit } = inFolder({ 'in.bin': randomBits(seededRandom(1), 20_000, 0.1) });
    const cellsOn = async (args: string[]) => {
      const { stdout } = await fit(['--no-check', '--json', '--taps', '0', ...args]);
      return Math.max(...JSON.parse(stdout).results.map((side) => side.logicCells));
    };
    const bus = ['--data-bytes', '8'];
    expect(await cellsOn(bus)).toBeGreaterThan(1280);
    expect(await cellsOn([...bus, '--target', 'ice40-hx1k'])).toBeLessThan(1280);
    expect(await cellsOn([...bus, '--target', 'ice40-up5k'])).toBe(await cellsOn(bus));
  });

  it('refuses a part that no core fits', async () => {
    const { out, fit } = inFolder({ 'in.bin': sparse });
    const args = ['--no-check', '--taps', '0', '--lanes', '8', '--target', 'ice40-hx1k'];
    const { stderr, exitCode } = await fit(args);
    expect(stderr).toMatch(/no core fits the iCE40 HX1K, which has 1,280 cells and 16 RAMs; /);
    expect([exitCode, existsSync(out)]).toEqual([2, false]);
  });
});

describe('fit --no-check', () => {
  it.each([
    [0.02, ['--data-bytes', '8'], '--data-bytes 2 is as fast as --data-bytes 8'],
    [0.02, ['--code-bytes', '16'], '--code-bytes 3 is as fast as --code-bytes 16'],
    [0.2, ['--arch', 'skip', '--data-bytes', '32'], '--data-bytes 8 is as fast as --data-bytes 32'],
    [0.0002, ['--arch', 'skip', '--data-bytes', '32'], undefined],
    [0.02, ['--code-bytes', '3'], undefined],
  ])('says where a wider bus only adds cells: density %d, %j', async (density, args, advice) => {
    const { fit } = inFolder({ 'in.bin': randomBits(seededRandom(1), 20_000, density) });
    const { stdout } = await fit(['--no-check', '--taps', '0', ...args]);
    const said = /only adds cells here: (.*), and saves/.exec(stdout)?.[1];
    expect(said).toBe(advice);
  });

  it('names the rows of a picture, their RAMs, and takes the core options', async () => {
    const pbm = Buffer.concat([Buffer.from('P4\n1000 200\n'), page(1, 1000, 200)]);
    const { out, fit } = inFolder({ 'page.pbm': pbm });
    const { stdout, stderr } = await fit([
      '--no-check',
      '--arch',
      'skip',
      '--name',
      'scan',
      '--packet',
      '8192',
    ]);
    expect(stderr).toMatch(/read "page.pbm" as .*PBM/);
    expect(stdout).toMatch(/rows of 1,000 bits.* \d RAMs? a side/);
    expect(stdout).toMatch(/^scan_decoder +[\d.]+% +~[\d.]+ +1\.\d\d +~[\d,]+ +\d +-$/m);
    expect(stdout).toMatch(/--profile 'my core\/scan.profile.json' --packet 8192 /);
    const { options } = JSON.parse(readFileSync(join(out, 'scan.manifest.json'), 'utf8'));
    expect(options).toMatchObject({ arch: 'skip', dataBytes: 8, packet: 8192 });
  });

  it('notices samples, unless it is told', async () => {
    const { fit } = inFolder({ 'adc.bin': waves(1, 3, 3000) });
    expect((await fit(['--no-check'])).stdout).toMatch(
      /^Samples: s16le, 3 channels. That is a guess/,
    );
    expect((await fit(['--no-check', '--samples', 'u8'])).stdout).toMatch(
      /^Samples: u8, 1 channel.$/m,
    );
    expect((await fit(['--no-check', '--as', 'raw', '--taps', '0'])).stdout).toMatch(
      /^Sparse bits/,
    );
  });

  it('says where gzip is clearly smaller', async () => {
    const { fit } = inFolder({ 'a.txt': 'The same few words, again and again. '.repeat(900) });
    expect((await fit(['--no-check', '--taps', '0'])).stdout).toMatch(/gzip is clearly smaller/);
  });

  it('does not advise gzip for noise', async () => {
    const { fit } = inFolder({ 'noise.bin': randomBits(seededRandom(1), 20_000, 0.5) });
    const { stdout } = await fit(['--no-check', '--taps', '0']);
    expect(stdout).toMatch(/does not shrink this data/);
    expect(stdout).not.toMatch(/clearly smaller/);
  });

  it('takes erased flash for bits, and not for text', async () => {
    const { fit } = inFolder({ 'flash.bin': new Uint8Array(2000).fill(0xff) });
    const { stdout, stderr } = await fit(['--no-check', '--taps', '0']);
    expect(stderr).toMatch(/as raw bytes$/m);
    expect(stdout).toMatch(/^Sparse bits, mostly ones/);
  });
});

describe('a fit that fails', () => {
  it.each([
    [new Uint8Array(0), [], 1, /the sample is empty/],
    [new Uint8Array(99), [], 1, /too small to fit, with 99 bytes; give at least 256/],
    [sparse, ['-n', '24'], 2, /nearest that works is -n 32/],
    [sparse, ['--max-rank', '17'], 2, /--max-rank must be .* 0 to 16/],
    [sparse, ['--arch', 'skip', '--data-bytes', '6'], 2, /nearest that works is --data-bytes 8/],
    [sparse, ['--samples', 'u8', '--taps', '1'], 2, /--taps is for sparse bits/],
    [sparse, ['-o', 'in.bin/core'], 2, /cannot write into "in.bin\/core"/],
  ])('writes nothing, case %#', async (data, args, status, message) => {
    const { out, fit } = inFolder({ 'in.bin': data });
    expectRefusal(await fit(args), status, message);
    expect(existsSync(out)).toBe(false);
  });

  it('leaves the folder as it was, where a tool is missing or no core fits', async () => {
    const { out, fit } = inFolder({ 'in.bin': sparse });
    mkdirSync(out);
    writeFileSync(join(out, 'lean16.md'), 'mine');
    expectRefusal(
      await fit([], { env: { PATH: out } }),
      2,
      /verilator is not installed.*--no-check/,
    );
    const tooFew = await fit(['--no-check', '--taps', '0', '--max-cells', '100']);
    expect(tooFew.stderr).toMatch(/no core fits --max-cells 100; .* about --max-cells \d{3}$/);
    expect([tooFew.exitCode, readdirSync(out)]).toEqual([2, ['lean16.md']]);
    expect(readFileSync(join(out, 'lean16.md'), 'utf8')).toBe('mine');
  });
});
