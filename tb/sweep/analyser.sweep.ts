import { expect, it } from 'vitest';
import { analyserOptions, generateAnalyser } from '../../gen/demo/analyser.js';
import { generate } from '../../gen/generate.js';
import { buildAnalyser } from '../../sim/analyser.js';
import { asAnalyser, BOARDS } from '../../synth/boards.js';
import { binomix, scratchFolder } from '../support/cli.js';
import { LOGIC16, LOGIC8 } from '../support/copies.js';
import { serialBus } from '../support/logic.js';
import { unpacked } from '../synth/unpack.js';

const BOARD = asAnalyser(BOARDS.find(({ name }) => name === 'icebreaker'));

it.each([
  ['logic8', 24e6, LOGIC8, (bus: Uint8Array) => bus],
  ['logic16', 12e6, LOGIC16, (bus: Uint8Array) => Uint16Array.from(bus, (each) => each * 0x2001)],
])('the bitstream of %s at %i Hz gives back a capture', async (name, rate, profile, probed) => {
  const cwd = scratchFolder();
  const flags = ['--board', BOARD.name, '--profile', name, '--live', '--rate', String(rate)];
  const { exitCode, stderr } = await binomix(['bitstream', ...flags, '-o', 'demo.bin'], { cwd });
  expect(exitCode, stderr).toBe(0);
  const analyser = generateAnalyser(
    generate(analyserOptions({ profile, live: true })),
    BOARD,
    rate,
  );
  const listen = await buildAnalyser({ ...analyser, ...(await unpacked(cwd, BOARD)) }, BOARD);
  const capture = new Uint8Array(probed(serialBus(1, 100_000, 23.7)).buffer);
  expect(await listen(capture)).toEqual({ packetsLost: 0, isFaithful: true, wasLit: false });
});
