import { describe, expect, it } from 'vitest';
import { footprint } from '../../../bench/c/c-decoder.js';
import { generate } from '../../../gen/generate.js';
import { codeWhole } from '../../../model/bits/frame-coder.js';
import { schemeEncoder } from '../../../model/schemes/coders.js';
import { bitsProfile, dataFor, LEAN, samplesProfile } from '../../support/fitted.js';
import { fuzz, STRICT, withDecoder } from './fuzz.js';

describe('the C decoder agrees with the host, under the sanitizers', () => {
  it.each([
    ['lean', { profile: LEAN }],
    ['lean packets, built for size', { profile: LEAN, packet: 100 }, '-Os'],
    ['n = 8, inverted', { profile: bitsProfile(1, { n: 8, maxRank: 0, guesses: [1] }) }],
    [
      'n = 32, six taps',
      { profile: bitsProfile(2, { n: 32, maxRank: 32, taps: [3, 256, 257, 999, 1024, 16384] }) },
    ],
    ['samples', { profile: { ...samplesProfile(3), endHeaderBits: 8 }, packet: 999 }],
    [
      'wide samples',
      { profile: samplesProfile(4, { sampleFormat: 's32le', zeroBits: 1, runClasses: 0 }) },
    ],
  ])('%s', (_, scheme, optimisation = '-O1') => fuzz(scheme, 400, optimisation));
});

it.each([undefined, 4096])(
  'on a Cortex-M0, lean takes 2 KB and 128 bytes of stack: packets of %s',
  async (packet) => {
    const { codeBytes, stackBytes, ...rest } = await footprint({ profile: LEAN, packet }, STRICT);
    expect(codeBytes).toBeLessThanOrEqual(2048);
    expect(stackBytes).toBeGreaterThan(0);
    expect(stackBytes).toBeLessThanOrEqual(128);
    expect(rest).toEqual({ staticBytes: 0, imports: ['memset'] });
  },
);

it('the example for bare frames decodes standard input, and names what is wrong with it', () => {
  const scheme = { profile: LEAN };
  const data = dataFor(LEAN, 1, 700_001);
  const input = codeWhole(schemeEncoder(scheme), data);
  return withDecoder(scheme, async (run) => {
    await run`gcc -O2 -std=c99 ${STRICT} -o decode core_main.c core_decode.c`;
    const { stdout } = await run({ input, encoding: 'buffer' })`./decode`;
    expect(Buffer.compare(stdout, data)).toBe(0);
    const failed = await run({ input: input.with(-1, input.at(-1) ^ 1), reject: false })`./decode`;
    expect([failed.exitCode, failed.stdout]).toEqual([1, '']);
    expect(failed.stderr).toMatch(/damaged/);
  });
});

it('gen writes the C files for a version-2 profile only', () => {
  const cFiles = (options) =>
    Object.keys(generate(options).files).filter((name) => /\.[ch]$/.test(name));
  expect(cFiles({ profile: LEAN, name: 'x' })).toEqual(['x_decode.h', 'x_decode.c', 'x_main.c']);
  expect(cFiles({ n: 8 })).toEqual([]);
});
