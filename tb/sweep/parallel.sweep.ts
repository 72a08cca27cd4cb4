import { describe, it } from 'vitest';
import { generate } from '../../gen/generate.js';
import { span } from '../../model/arithmetic.js';
import {
  buildCore,
  expectRoundTrip,
  expectSoundStreamCore,
  testProfile,
} from '../support/binomial-checks.js';
import { blocksOfEveryWeight, blocksToBytes } from '../support/binomial-frames.js';
import { expectCleanLint } from '../support/rtl.js';
import { pick, testCores } from './binomial-cores.js';

const HEADER_METHODS = ['bg', 'bv', 'eg', 'ev', 'be'];
const SIZES = [...span(2, 17), 23, 24, 31, 33, 40, 63, 65, 100];
const BUSES = [1, 2, 3, 4, 5, 8, 12, 16, 32];
const DISTANCES = [0, 1, 3, 16, 17, 40, 64, 200, 1728, 4096];

const streamCores = [
  ...SIZES.flatMap((n, index) =>
    [0, 2].map((shift) => ({
      method: pick(HEADER_METHODS, index + shift),
      n,
      dataBytes: pick(BUSES, index + shift),
      codeBytes: pick(BUSES, 4 * index + 3 * shift),
    })),
  ),
  ...[2, 3, 5, 8, 12, 16, 17, 31, 32, 48, 64].map((n, index) => ({
    n,
    profile: testProfile(n, pick(DISTANCES, 3 * index + 1)),
    codeBytes: pick(BUSES, index),
  })),
  { method: 'bv', n: 256 },
  { method: 'be', n: 256, dataBytes: 1, codeBytes: 3 },
];

const blockCores = [
  ...[2, 3, 4, 9, 16, 33].flatMap((n) =>
    [...new Set([1, n >> 1, n - 1])].map((k, index) => ({
      method: pick(['b', 'e'], n + index),
      n,
      k,
    })),
  ),
  ...[2, 5, 12, 20, 33].map((n, index) => ({ method: pick(HEADER_METHODS, index), n })),
  { n: 7, profile: testProfile(7, 0) },
];

describe('parallel cores over methods, block sizes and buses', () => {
  it.each(span(2, 40))('lint is clean at n = %d', async (n) => {
    const cores = [
      ...HEADER_METHODS.map((method, index) => ({
        method,
        n,
        dataBytes: pick(BUSES, n + index),
        codeBytes: pick(BUSES, 2 * n + 5 * index),
      })),
      ...['b', 'e'].map((method) => ({ method, n, k: 1 + ((n * n + 3) % (n - 1)) })),
      { profile: testProfile(n, pick(DISTANCES, n)) },
    ];
    for (const options of cores) await expectCleanLint(generate(options), { yosys: n < 10 });
  });

  testCores(streamCores, blockCores);
});

describe('large blocks', () => {
  it('ev, n = 64, is sound', async () =>
    expectSoundStreamCore(await buildCore({ method: 'ev', n: 64 })));

  it('codes every weight at n = 128', async () => {
    const built = await buildCore({ method: 'be', n: 128 });
    await expectRoundTrip(built, [blocksToBytes(128, blocksOfEveryWeight(128, 2))], {
      outputStall: 0.2,
    });
  });
});
