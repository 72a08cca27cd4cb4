import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { analyserOptions, generateAnalyser } from '../../../gen/demo/analyser.js';
import { generate } from '../../../gen/generate.js';
import type { CoreOptions } from '../../../gen/options.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { buildAnalyser } from '../../../sim/analyser.js';
import { asAnalyser, BOARDS } from '../../../synth/boards.js';
import { binomix, expectRefusal, scratchFolder } from '../../support/cli.js';
import { LOGIC16, LOGIC8 } from '../../support/copies.js';
import { STEREO } from '../../support/fitted.js';
import { serialBus } from '../../support/logic.js';
import { expectCleanDemo } from '../../support/rtl.js';

const BOARD = asAnalyser(BOARDS.find(({ name }) => name === 'icebreaker'));
const INTACT = { packetsLost: 0, isFaithful: true, wasLit: false };

const analyserOf = (options: CoreOptions, rate?: number) =>
  generateAnalyser(generate(analyserOptions({ live: true, ...options })), BOARD, rate);

describe('the analyser, at its pins', () => {
  const fastest = analyserOf({ profile: LOGIC8, packet: 16_384 }, 24e6);
  const bus = serialBus(1, 100_000, 47.3);

  it('gives back a capture taken on both edges of its clock', async () => {
    const listen = await buildAnalyser(fastest, BOARD);
    expect(await listen(bus)).toEqual(INTACT);
  });

  it('loses whole packets to a burst of noise, lights its LED, and goes on in step', async () => {
    const listen = await buildAnalyser(fastest, BOARD);
    const noise = randomBits(seededRandom(1), 30_000, 0.5);
    const { packetsLost, ...rest } = await listen(Buffer.concat([bus, noise, bus]));
    expect(rest).toEqual({ isFaithful: true, wasLit: true });
    expect(packetsLost).toBeGreaterThan(0);
    // The noise is in three packets, and three more go by while the UART makes room.
    expect(packetsLost).toBeLessThanOrEqual(6);
  });

  it('is seen to be wrong if it takes the edges in the other order', async () => {
    const file = 'logic8_analyser_sampler.v';
    const swapped = fastest.sources[file].replace('{falling_q, rising_q}', '{rising_q, falling_q}');
    const sources = { ...fastest.sources, [file]: swapped };
    const listen = await buildAnalyser({ ...fastest, sources }, BOARD);
    expect((await listen(bus)).isFaithful).toBe(false);
  });

  it('loses nothing of 16 noisy probes, at a rate that the UART carries', async () => {
    const slow = analyserOf({ profile: LOGIC16, packet: 1024, dataBytes: 4, resetLow: true }, 4e5);
    await expectCleanDemo(slow);
    const listen = await buildAnalyser(slow, BOARD);
    expect(await listen(randomBits(seededRandom(2), 10_000, 0.5))).toEqual(INTACT);
  });

  it('is clean Verilog', () => expectCleanDemo(fastest));
});

it.each<[CoreOptions, number, RegExp]>([
  [{}, 5e6, /nearest that works is --rate 6000000$/],
  [{}, 48e6, /nearest that works is --rate 24000000$/],
  [{ profile: LOGIC16 }, 24e6, /too few for 16 probes at 24 MHz/],
  [{ profile: LOGIC16, dataBytes: 3, packet: 999 }, 1e6, /take --data-bytes 2/],
  [{ profile: { ...LOGIC16, probes: 17 } }, 1e6, /has pins for 16/],
  [{ codeBytes: 2 }, 1e6, /a byte at a time/],
  [{ profile: undefined }, 1e6, /--profile logic8/],
  [{ profile: STEREO }, 1e6, /--profile logic8/],
])('an analyser that cannot work is refused, case %#', (options, rate, cause) => {
  expect(() => analyserOf({ profile: LOGIC8, ...options }, rate)).toThrow(cause);
});

it.each([
  ['--live --side decoder', /which is an encoder/],
  ['--live --two-clocks', /one clock/],
  ['--live --board icestick', /--board icebreaker/],
  ['--rate 1M', /add --live/],
])('bitstream refuses %s', async (flags, cause) => {
  const file = join(scratchFolder(), 'analyser.bin');
  const args = ['--board', 'icebreaker', '--profile', 'logic8', ...flags.split(' '), '-o', file];
  expectRefusal(await binomix(['bitstream', ...args]), 2, cause);
  expect(existsSync(file)).toBe(false);
});
