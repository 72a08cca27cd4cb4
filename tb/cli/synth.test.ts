import { describe, expect, it } from 'vitest';
import { binomix, expectRefusal } from '../support/cli.js';

const SMALL = ['synth', '--method', 'e', '-n', '8', '-k', '2'];

describe('binomix synth', () => {
  it('counts cells for three families, and routes on iCE40', async () => {
    const { results } = JSON.parse((await binomix([...SMALL, '--target', 'all', '--json'])).stdout);
    expect(results.map(({ target }) => target)).toEqual(
      ['ice40-hx8k', 'ecp5', 'xc7'].flatMap((name) => [name, name]),
    );
    for (const { luts, flipFlops, carries, rams } of results) {
      expect(Math.min(luts, flipFlops, carries)).toBeGreaterThan(0);
      expect(rams).toBe(0);
    }
    const [{ logicCells, luts, flipFlops, mhz, peakMegabytesPerSecond }] = results;
    expect(logicCells).toBeGreaterThanOrEqual(Math.max(luts, flipFlops));
    expect(mhz).toBeGreaterThan(50);
    expect(peakMegabytesPerSecond).toBe(mhz); // a block is a byte
    expect(results[2].mhz).toBeNull();
  });

  it('routes a core with more ports than the package has pins', async () => {
    const { stdout } = await binomix([
      'synth',
      '--method',
      'b',
      '-n',
      '20',
      '-k',
      '2',
      '--target',
      'ice40-up5k',
    ]);
    expect(stdout).toMatch(/b20k2_block_decoder +ice40-up5k( +\d+){5} +\d+\.\d +\d+$/);
  });

  it('refuses an unknown target', async () => {
    expectRefusal(await binomix([...SMALL, '--target', 'z80']), 2, /ice40-hx8k/);
  });
});
