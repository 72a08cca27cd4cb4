import { describe, expect, it } from 'vitest';
import { span } from '../../../model/arithmetic.js';
import { RUN_CLASSES } from '../../../model/binomial/profile.js';
import { XorDelay } from '../../../model/binomial/xor-delay.js';
import { randomBits, seededRandom, sparseSample } from '../../../model/random.js';
import { randomBlock } from '../../../sim/block/block-subject.js';
import {
  buildCore,
  expectRoundTrip,
  expectSoundStreamCore,
  testProfile,
} from '../../support/binomial-checks.js';
import { blocksToBytes } from '../../support/binomial-frames.js';

/** Distances that are off, below n, at n, above n in registers, and in RAM. */
const CORES = [
  [16, 0],
  [8, 1],
  [12, 5],
  [8, 8],
  [8, 19],
  [7, 200],
  [32, 4096],
].map(([n, distance]) => ({ n, distance }));

const build = ({ n, distance }) => buildCore({ profile: testProfile(n, distance) });

/** The data whose blocks, after the XOR, are these. */
function dataFor({ n, xorDistance }, blocks: bigint[]) {
  const xor = new XorDelay(xorDistance);
  return blocksToBytes(
    n,
    blocks.map((block) => xor.undoInBlock(block, n)),
  );
}

describe('tuned cores', () => {
  it.each(CORES)(
    'n = $n, distance $distance: every weight, any traffic, damaged frames',
    async (core) => {
      await expectSoundStreamCore(await build(core));
    },
  );

  it.each(CORES)(
    'n = $n, distance $distance: each frame starts from zeros, with no pause',
    async (core) => {
      const built = await build(core);
      const random = seededRandom(core.distance);
      const reach = Math.ceil(core.distance / 8);
      const lengths = [3 * reach + 9, 1, reach, 0, reach + 1, 2 * reach + 5];
      const frames = lengths.map((length) => randomBits(random, length, 0.5));
      await expectRoundTrip(built, frames, { inputStall: 0.2, outputStall: 0.2 });

      const { coded, restored } = await expectRoundTrip(
        built,
        span(1, 50).map(() => new Uint8Array(1)),
      );
      for (const outputs of [coded, restored]) {
        expect(outputs[49].lastOutputClock - outputs[48].lastOutputClock).toBeLessThan(12);
      }
    },
  );

  it.each([CORES[0], CORES[4]])(
    'n = $n: runs at every class boundary, anywhere in a frame',
    async (core) => {
      const built = await build(core);
      const lengths = span(0, RUN_CLASSES + 1).flatMap((power) =>
        [-2, -1, 0, 1].map((off) => 2 ** power + off),
      );
      const frames = lengths
        .filter((length) => length > 0)
        .map((length) => new Array(length).fill(0n))
        .flatMap((run) => [run, [...run, 1n], [1n, ...run], [3n, ...run, 1n]])
        .map((blocks) => dataFor(built.table, blocks));
      await expectRoundTrip(built, frames);
      await expectRoundTrip(built, frames.slice(0, 100), { inputStall: 0.4, outputStall: 0.4 });
    },
  );

  it('moves a block every clock, through runs of any length', async () => {
    const built = await build(CORES[0]);
    const blocks = [...span(0, 70), 4094, 4095, 4096].flatMap((run) => [
      ...new Array(run).fill(0n),
      64n,
    ]);
    const { coded, restored } = await expectRoundTrip(built, [blocksToBytes(16, blocks)]);
    for (const [[frame], { top }] of [
      [coded, built.encoder],
      [restored, built.decoder],
    ]) {
      expect(frame.lastOutputClock - frame.firstInputClock).toBeLessThanOrEqual(
        blocks.length + top.latency + 4,
      );
    }
  });

  it.each([CORES[0], CORES[2]])(
    "n = $n reaches its data sheet's worst case, and no more",
    async (core) => {
      const built = await build(core);
      const sheet = built.core.files[`${built.core.manifest.name}.md`];
      const [, perBlock, ending] = /ceil\(\((\d+) \* ceil\(8 \* B \/ \d+\) \+ (\d+)\) \/ 8\)/.exec(
        sheet,
      );
      const bound = (bytes: number) =>
        Math.ceil((perBlock * Math.ceil((8 * bytes) / core.n) + +ending) / 8);
      const random = seededRandom(1);
      const frames = [
        ...span(0, core.n).map((weight) =>
          dataFor(
            built.table,
            span(1, 64).map(() => randomBlock(random, core.n, weight)),
          ),
        ),
        sparseSample(1, 999),
      ];
      const { coded } = await expectRoundTrip(built, frames);
      const excess = coded.map(({ bytes }, index) => bytes.length - bound(frames[index].length));
      expect(Math.max(...excess)).toBe(0);
    },
  );
});
