import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { sparseSample } from '../../model/random.js';
import { binomix, expectRefusal, scratchFolder } from '../support/cli.js';

const PACKET = 64;
const LIVE = ['--live', '--packet', `${PACKET}`, '--code-bytes', '1'];
const CORE = ['--profile', 'lean', ...LIVE];
const FILE = '<b>data.bin';

function folderWithData() {
  const cwd = scratchFolder();
  const data = sparseSample(7, 16_384);
  writeFileSync(join(cwd, FILE), data);
  const run = (...args: string[]) => binomix(args, { cwd });
  const json = async (...args: string[]) => JSON.parse((await run(...args, FILE, '--json')).stdout);
  return { cwd, data, run, json };
}

describe('sim, with a link', () => {
  it('names the smallest FIFO and the slowest link, and one step less loses packets', async () => {
    const { json } = folderWithData();
    const sim = (fifo: number, rate: number) =>
      json(
        'sim',
        ...CORE,
        '--fifo',
        `${fifo}`,
        '--link-rate',
        `${rate}`,
        '--link-pause',
        '1200/8000',
      );
    const { fifoPeak, packetsLost, results } = await sim(256, 0.9);
    const [{ smallestFifo, slowestLink }] = results;
    expect([fifoPeak > 200, packetsLost > 0, smallestFifo]).toEqual([true, true, 512]);
    expect(slowestLink).toBeNull();
    const roomy = await sim(512, 0.9);
    expect(roomy.packetsLost).toBe(0);
    const slowest = roomy.results[0].slowestLink;
    expect((await sim(512, slowest)).packetsLost).toBe(0);
    expect((await sim(512, 0.98 * slowest)).packetsLost).toBeGreaterThan(0);
  });

  it('writes what a slow link carries, which --fill puts back in step, and a plot', async () => {
    const { cwd, data, run } = folderWithData();
    const slow = ['--fifo', '256', '--link-rate', '1/8', '--source-rate', '0.5'];
    const { stdout } = await run('sim', ...CORE, ...slow, FILE, '-o', 'link', '--html', 'page');
    expect(stdout).toMatch(/No FIFO can help for long: the link carries 0.125 bytes a clock/);
    const page = readFileSync(join(cwd, 'page'), 'utf8');
    expect(page).toMatch(/<h2>&lt;b&gt;data.bin<\/h2>[^]*<svg[^]*<path[^]*<circle/);

    const salvage = ['--raw', '--profile', 'lean', '--packet', `${PACKET}`, '--salvage'];
    await run('decompress', ...salvage, '--fill', 'ee', 'link', '-o', 'out');
    const out = readFileSync(join(cwd, 'out'));
    const sorts = Array.from({ length: data.length / PACKET }, (_, packet) => {
      const [got, sent] = [out, data].map((all) =>
        all.subarray(packet * PACKET).subarray(0, PACKET),
      );
      return Buffer.compare(got, sent) === 0
        ? 'good'
        : got.every((byte) => byte === 0xee) && 'lost';
    });
    expect(new Set(sorts)).toEqual(new Set(['good', 'lost']));
    expect(stdout).toContain(
      `${sorts.filter((sort) => sort === 'lost').length} packets of 256 lost`,
    );
  });

  it.each([
    [['--profile', 'lean', '--link-rate', '0.5'], /nearest that works adds --live --packet 1024/],
    [['--html', 'page'], /--html is for a core that cannot stall/],
    [[...CORE, '--link-rate', '0'], /Give a number from/],
    [[...CORE, '--source-rate', '2'], /Give a number from/],
    [[...CORE, '--link-pause', '9/9'], /a pause and of its period/],
    [[...CORE, '--clock-ratio', '2'], /add --two-clocks/],
    [[...CORE, '--source-rate', '1e-6'], /the limit is 4,294,967,296/],
    [[...CORE, '--html', FILE], /input/],
  ])('refuses %j', async (args, cause) => {
    expectRefusal(await folderWithData().run('sim', ...args, FILE), 2, cause);
  });
});

describe('fit, with a link', () => {
  const FIT = ['fit', ...LIVE, '--taps', '0', '--no-check', '-o', 'core'];

  it('picks a FIFO of twice the highest fill, and its estimate of that is near', async () => {
    const { cwd, json } = folderWithData();
    const link = ['--link-rate', '0.9', '--link-pause', '1200/8000'];
    const { core, fifoPeak, packetsLost } = await json(...FIT, ...link);
    const { options } = JSON.parse(readFileSync(join(cwd, `core/${core}.manifest.json`), 'utf8'));
    expect([options.live, packetsLost]).toEqual([true, 0]);
    expect(options.fifo).toBe(2 ** Math.ceil(Math.log2(2 * fifoPeak)));
    const simulated = await json('sim', ...CORE, '--fifo', '512', ...link);
    expect(fifoPeak / simulated.fifoPeak).toBeCloseTo(1, 0);
  });

  it('says so when no FIFO can help', async () => {
    const { stdout } = await folderWithData().run(...FIT, '--link-rate', '0.01', FILE);
    expect(stdout).toMatch(/No FIFO can help.*slower than the mean coded rate/);
  });
});
