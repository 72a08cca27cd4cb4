import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { binomix, expectRefusal, scratchFolder } from '../support/cli.js';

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

  /** Runs synth with a nextpnr that packs as the real one does, and then places as this script does. */
  async function withPlacer(script: string) {
    const folder = scratchFolder();
    const { stdout: real } = await execa('sh', ['-c', 'command -v nextpnr-ice40']);
    const text = `#!/bin/sh\ncase "$*" in *--seed*) ${script} ;; *--version) echo mock ;; *) exec "${real}" "$@" ;; esac\n`;
    writeFileSync(join(folder, 'nextpnr-ice40'), text, { mode: 0o755 });
    return binomix(SMALL, { env: { PATH: `${folder}:${process.env.PATH}` } });
  }
  const failing = (cells: number, error: string) =>
    `echo "Info:  ICESTORM_LC: ${cells}/ 7680"; echo "ERROR: ${error}"; exit 255`;

  it.each([
    [
      failing(7000, "Unable to place cell 'u', no BELs remaining to implement cell type 'ODD'"),
      /nextpnr-ice40 failed: ERROR: .*'ODD'/,
    ],
    [failing(90, 'Unable to find legal placement'), /failed: ERROR: Unable to find legal/],
    ['echo "Info:  ICESTORM_LC: 90/ 7680"; kill -KILL $$', /ended by SIGKILL, perhaps/],
  ])("reports a tool's failure as that, with its log, case %#", async (script, cause) => {
    const result = await withPlacer(script);
    expectRefusal(result, 2, cause);
    const [, log] = /its log is (".*")$/.exec(result.stderr);
    expect(readFileSync(JSON.parse(log), 'utf8')).toContain('ICESTORM_LC');
  });

  it('says that a core does not fit where the placer gives up on a full part', async () => {
    const { stdout } = await withPlacer(failing(7600, 'Unable to find legal placement'));
    expect(stdout).toMatch(/does not fit/);
  });

  it('refuses an unknown target', async () => {
    expectRefusal(await binomix([...SMALL, '--target', 'z80']), 2, /ice40-hx8k/);
  });
});
