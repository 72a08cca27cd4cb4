import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { generateDemo } from '../../gen/demo/demo.js';
import { generate } from '../../gen/generate.js';
import { buildBitstream, readConstraints } from '../../synth/bitstream.js';
import { BOARDS } from '../../synth/boards.js';
import { TARGETS } from '../../synth/targets.js';
import { binomix, expectRefusal, scratchFolder } from '../support/cli.js';
import { expectWorkingBitstream } from './unpack.js';

const SMALL = ['--method', 'bg', '-n', '8'];

describe('constraints', () => {
  it.each([
    ['icestick', '21 9 8 95', 'set_frequency clk 12'],
    ['icebreaker', '35 6 9 11', 'set_frequency clk 12'],
    ['hx8k-breakout', 'J3 B10 B12 B5', 'set_frequency clk 12'],
    ['arty-a7', 'E3 A9 D10 H5', '-period 10.000 [get_ports clk]'],
  ])('give the pins and the clock of %s', async (name, pins, clock) => {
    const text = await readConstraints(BOARDS.find((board) => board.name === name));
    const pinOf = (port: string) =>
      new RegExp(`set_io ${port} (\\w+)|PACKAGE_PIN (\\w+) .*LVCMOS33.* ${port}]`).exec(text);
    const found = ['clk', 'uart_rx', 'uart_tx', 'led'].map(pinOf);
    expect(found.map(([, pcf, xdc]) => pcf ?? xdc).join(' ')).toBe(pins);
    expect(text).toContain(clock);
  });
});

describe('binomix bitstream', () => {
  it('puts a serial core on the iCEstick, in a bitstream that works when simulated', async () => {
    const summary = await expectWorkingBitstream('icestick', 'encoder', {});
    expect(summary).toMatch(/the encoder of be, n = 32 .*serial/);
  });

  it('writes sources that stand alone for the Arty, and says that Vivado was not run', async () => {
    const cwd = join(scratchFolder(), 'arty demo');
    const { stdout, exitCode } = await binomix([
      'bitstream',
      '--board',
      'arty-a7',
      ...SMALL,
      '-o',
      cwd,
    ]);
    expect(exitCode).toBe(0);
    expect(stdout).toMatch(/synth_xilinx: [1-9][\d,]+ LUTs[^]*Vivado was not run/);
    expect(readFileSync(join(cwd, 'arty-a7.xdc'), 'utf8')).toContain('create_clock');
    await execa('iverilog', ['-g2001', '-s', 'bg8_demo', '-f', 'bg8_demo.f'], { cwd });
  });

  it('refuses a demo that misses timing or does not fit', async () => {
    const [board] = BOARDS;
    const { part } = TARGETS[board.target];
    const demo = generateDemo(generate({ method: 'bg', n: 8 }), 'encoder', board);
    await expect(buildBitstream(demo, { ...board, clockMhz: 500 }, part)).rejects.toThrow(
      /reaches [\d.]+ MHz, and the iCEstick runs at 500/,
    );
    for (const smaller of [{ logicCells: 100 }, { rams: 1 }]) {
      await expect(buildBitstream(demo, board, { ...part, ...smaller })).rejects.toThrow(
        /needs \d+ logic cells and 2 RAMs.*--arch serial/,
      );
    }
  });

  it.each([
    [['--board', 'ulx3s'], /icestick, icebreaker, hx8k-breakout, arty-a7/],
    [[], /--board/],
    [['--board', 'icestick', '--side', 'both'], /encoder, decoder/],
    [['--board', 'icestick', '--method', 'e', '-k', '3'], /block cores only/],
  ])('refuses %j and leaves the output alone', async (args, cause) => {
    const file = join(scratchFolder(), 'demo.bin');
    writeFileSync(file, 'old');
    expectRefusal(await binomix(['bitstream', ...args, '-o', file]), 2, cause);
    expect(readFileSync(file, 'utf8')).toBe('old');
  });

  it('names a missing tool', async () => {
    const folder = scratchFolder();
    const args = ['bitstream', '--board', 'icestick', '-o', join(folder, 'demo.bin')];
    expectRefusal(await binomix(args, { env: { PATH: folder } }), 2, /yosys is not installed/);
    expect(existsSync(join(folder, 'demo.bin'))).toBe(false);
  });
});
