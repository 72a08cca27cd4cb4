import { describe, expect, it } from 'vitest';
import { blockShape } from '../../../gen/binomial/shape.js';
import { SIDES } from '../../../gen/design.js';
import { generate } from '../../../gen/generate.js';
import { weightLayout } from '../../../gen/binomial/serial/weights/weights.js';
import { methodTable } from '../../../model/binomial/methods.js';
import { longestRun } from '../../../model/binomial/table.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { synthesize } from '../../../synth/synthesize.js';
import {
  buildCore,
  expectRoundTrip,
  expectSoundBlockCore,
  expectSoundStreamCore,
  testProfile,
} from '../../support/binomial-checks.js';
import { blocksToBytes } from '../../support/binomial-frames.js';
import { expectCleanLint } from '../../support/rtl.js';

const serial = (options) => ({ ...options, arch: 'serial' });
const EV31 = serial({ method: 'ev', n: 31, dataBytes: 1, codeBytes: 1 });
const TUNED = serial({ n: 6, profile: testProfile(6, 200), dataBytes: 2, codeBytes: 1 });

describe('serial cores', () => {
  it.each([
    EV31,
    serial({ method: 'be', n: 16, dataBytes: 3, codeBytes: 4 }),
    serial({ method: 'bg', n: 2 }),
    TUNED,
  ])('stream $method n = $n matches the model', async (options) => {
    const built = await buildCore(options);
    await expectCleanLint(built.core);
    await expectSoundStreamCore(built);
  });

  it.each([
    serial({ method: 'e', n: 9, k: 4 }),
    serial({ method: 'b', n: 7, k: 5 }),
    serial({ method: 'bv', n: 12 }),
    TUNED,
  ])('block $method n = $n matches the model', async (options) => {
    const built = await buildCore(options, { blockLevel: true });
    await expectCleanLint(built.core, { yosys: false });
    await expectSoundBlockCore(built);
  });

  it('code runs of every class, and split those that are too long', async () => {
    const built = await buildCore(TUNED);
    const longest = longestRun(built.table);
    const lengths = built.table.runHeaders.flatMap((_, c) => [2 ** c, 2 ** (c + 1) - 1]);
    const frames = [...lengths, longest + 1, 2 * longest, 2 * longest + 1].flatMap((length) => {
      const run = new Array<bigint>(length).fill(0n);
      return [run, [...run, 1n]].map((blocks) => blocksToBytes(TUNED.n, blocks));
    });
    await expectRoundTrip(built, frames);
    await expectRoundTrip(built, frames, { outputStall: 0.95 });
  });

  it.each([
    { data: 'sparse', density: 0.03, encoder: 32, decoder: 32 },
    { data: 'dense', density: 0.5, encoder: 37, decoder: 40 },
  ])('keep their rate on $data data', async ({ density, encoder, decoder }) => {
    const blocks = 2000;
    const data = randomBits(seededRandom(1), (blocks * EV31.n) / 8, density);
    const { coded, restored } = await expectRoundTrip(await buildCore(EV31), [data]);
    const clocksPerBlock = ([frame]) => (frame.lastOutputClock - frame.firstInputClock) / blocks;
    expect(clocksPerBlock(coded)).toBeLessThan(encoder + 0.1);
    expect(clocksPerBlock(restored)).toBeLessThan(decoder + 0.1);
  });

  it('store no more than half of the triangle', () => {
    const { triangle, words } = weightLayout(blockShape(methodTable('eg', 7)));
    expect(triangle.map(({ values }) => values.join(' '))).toEqual([
      '1 6 15 20',
      '1 5 10',
      '1 4 6',
      '1 3',
      '1 2',
      '1',
      '1',
    ]);
    expect(words).toBe(16);
  });

  it.each(SIDES)('the ev31 %s takes 600 cells and 4 RAMs at most, at 100 MHz', async (side) => {
    const { logicCells, rams, mhz } = await synthesize(generate(EV31), side);
    expect(logicCells).toBeLessThanOrEqual(600);
    expect(rams).toBeGreaterThan(0);
    expect(rams).toBeLessThanOrEqual(4);
    expect(mhz).toBeGreaterThanOrEqual(100);
  });
});
