import { describe, expect, it } from 'vitest';
import { SIDES } from '../../gen/design.js';
import { generate } from '../../gen/generate.js';
import { span } from '../../model/arithmetic.js';
import { synthesize } from '../../synth/synthesize.js';
import { testProfile } from '../support/binomial-checks.js';
import { expectCleanLint } from '../support/rtl.js';
import { pick, testCores } from './binomial-cores.js';

const HEADER_METHODS = ['ev', 'be', 'bg', 'eg', 'bv'];
const BUSES = [1, 2, 3, 1, 4, 5, 8, 12, 32];
const DISTANCES = [0, 1, 3, 16, 128, 129, 40, 1728, 4096];
const serial = (options) => ({ ...options, arch: 'serial' });
const withBuses = (options, index: number) =>
  serial({ ...options, dataBytes: pick(BUSES, index), codeBytes: pick(BUSES, 4 * index) });

const streamCores = [
  ...[31, ...span(2, 17), 24, 32, 33, 63, 64, 65, 100].map((n, index) => ({
    method: pick(HEADER_METHODS, index),
    n,
  })),
  ...[2, 3, 4, 8, 16, 32].map((n) => ({ method: 'eg', n })),
  ...[2, 3, 5, 8, 12, 17, 31, 32, 64].map((n, index) => ({
    n,
    profile: testProfile(n, pick(DISTANCES, index + 1)),
  })),
  { method: 'bv', n: 255 },
  { method: 'be', n: 256 },
].map(withBuses);

const blockCores = [
  ...[2, 3, 9, 16, 33].flatMap((n) =>
    [...new Set([1, n >> 1, n - 1])].map((k, index) => ({
      method: pick(['e', 'b'], n + index),
      n,
      k,
    })),
  ),
  { method: 'e', n: 256, k: 250 },
  ...[12, 20, 2, 33, 5].map((n, index) => ({ method: pick(HEADER_METHODS, index), n })),
  ...[2, 7].map((n) => ({ n, profile: testProfile(n, 0) })),
].map(serial);

describe('serial cores over methods, block sizes and buses', () => {
  it.each([...span(2, 18), 31, 32, 33, 64, 65])('lint is clean at n = %d', async (n) => {
    const cores = [
      ...HEADER_METHODS.map((method, index) => withBuses({ method, n }, n + index)),
      ...['b', 'e'].map((method) => serial({ method, n, k: 1 + ((n * n + 3) % (n - 1)) })),
      serial({ profile: testProfile(n, pick(DISTANCES, n)) }),
    ];
    for (const options of cores) await expectCleanLint(generate(options), { yosys: n < 5 });
  });

  testCores(streamCores, blockCores);

  it.each(['ecp5', 'xc7'])('the weight ROM maps to block RAM on %s', async (target) => {
    const core = generate(serial({ method: 'ev', n: 31 }));
    for (const side of SIDES) expect((await synthesize(core, side, { target })).rams).toBe(1);
  });
});
