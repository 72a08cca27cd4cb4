import { describe, expect, it } from 'vitest';
import { span } from '../../../model/arithmetic.js';
import { encodeFrame } from '../../../model/binomial/coders.js';
import { randomBits, seededRandom, sparseSample } from '../../../model/random.js';
import {
  buildCore,
  expectRoundTrip,
  expectSoundStreamCore,
} from '../../support/binomial-checks.js';
import { blocksToBytes } from '../../support/binomial-frames.js';
import vectors from '../../vectors/binomial.json';

const digitsOf = (bytes: Uint8Array) =>
  [...bytes].map((byte) => byte.toString(2).padStart(8, '0')).join('');
const everyBlock = (n: number) => blocksToBytes(n, span(0, 2 ** n - 1).map(BigInt));

const EVERY_BLOCK = [
  { method: 'bg', n: 2 },
  { method: 'ev', n: 7, dataBytes: 3, codeBytes: 32 },
  { method: 'eg', n: 12, dataBytes: 32, codeBytes: 1 },
  { method: 'bv', n: 15, dataBytes: 1, codeBytes: 3 },
  { method: 'be', n: 16 },
];

const PUBLISHED = [
  ...new Map(
    vectors.examples
      .filter(({ k }) => k === undefined)
      .map(({ method, n }) => [`${method}${n}`, { method, n }]),
  ).values(),
];

const OTHERS = [
  { method: 'be', n: 32 },
  { method: 'ev', n: 32 },
  { method: 'ev', n: 31, dataBytes: 1, codeBytes: 1 },
];

describe('parallel stream cores', () => {
  it.each([...EVERY_BLOCK, ...PUBLISHED, ...OTHERS])(
    '$method, n = $n: every weight, short frames in any traffic, damaged frames',
    async (options) => expectSoundStreamCore(await buildCore(options)),
  );

  it.each(EVERY_BLOCK)('$method codes every block of $n bits', async (options) => {
    await expectRoundTrip(await buildCore(options), [everyBlock(options.n)]);
  });

  it.each(PUBLISHED)('$method, n = $n, emits the published codewords', async (options) => {
    const examples = vectors.examples.filter(
      ({ method, n }) => method === options.method && n === options.n,
    );
    const data = blocksToBytes(
      options.n,
      examples.map(({ block }) => BigInt(`0b${block}`)),
    );
    const { coded } = await expectRoundTrip(await buildCore(options), [data]);
    const published = examples.map(({ codeword }) => codeword).join('');
    expect(digitsOf(coded[0].bytes).slice(0, published.length)).toBe(published);
  });

  it('carries a frame past 64 KiB, with stalls', async () => {
    const traffic = { inputStall: 0.1, outputStall: 0.1 };
    await expectRoundTrip(await buildCore({}), [sparseSample(5, 70_001)], traffic);
  });
});

describe('the rate of parallel cores, in clocks', () => {
  const clocksOf = (frames) => frames.at(-1).lastOutputClock - frames[0].firstInputClock;
  const random = seededRandom(3);
  const BLOCKS = 2000;

  it.each([
    { method: 'ev', n: 32 },
    { method: 'be', n: 32 },
    { method: 'ev', n: 24 },
  ])('$method, n = $n, takes a sparse block every clock', async (options) => {
    const built = await buildCore(options);
    const data = randomBits(random, (BLOCKS * options.n) / 8, 0.02);
    const { coded, restored } = await expectRoundTrip(built, [data]);
    expect(clocksOf(coded)).toBeLessThanOrEqual(BLOCKS + built.encoder.top.latency + 1);
    expect(clocksOf(restored)).toBeLessThanOrEqual(BLOCKS + built.decoder.top.latency + 1);
  });

  it('fills the code bus on dense data', async () => {
    const built = await buildCore({ method: 'ev', n: 32 });
    const data = randomBits(random, 4 * BLOCKS, 0.5);
    const words = encodeFrame(built.table, data).length / 4;
    const { coded, restored } = await expectRoundTrip(built, [data]);
    expect(clocksOf(coded)).toBeLessThan(1.01 * words + built.encoder.top.latency);
    expect(clocksOf(restored)).toBeLessThan(1.01 * words + built.decoder.top.latency);
  });

  it('reads a binomial number in four clocks', async () => {
    const built = await buildCore({ method: 'be', n: 32 });
    const { restored } = await expectRoundTrip(built, [new Uint8Array(4 * BLOCKS).fill(0x5a)]);
    expect(clocksOf(restored)).toBeLessThanOrEqual(4 * BLOCKS + built.decoder.top.latency + 1);
  });

  it('loses at most two clocks between frames in the encoder, and five in the decoder', async () => {
    const built = await buildCore({ method: 'ev', n: 32 });
    const frames = Array.from({ length: 100 }, () => randomBits(random, 40, 0.02));
    const { coded, restored } = await expectRoundTrip(built, frames);
    expect(clocksOf(coded)).toBeLessThanOrEqual(100 * 12 + built.encoder.top.latency);
    expect(clocksOf(restored)).toBeLessThanOrEqual(100 * 15 + built.decoder.top.latency);
  });
});
