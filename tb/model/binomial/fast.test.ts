import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { span } from '../../../model/arithmetic.js';
import { writeEnding } from '../../../model/binomial/ending.js';
import { FastFrameDecoder } from '../../../model/binomial/fast/decoder.js';
import { FastFrameEncoder } from '../../../model/binomial/fast/encoder.js';
import { PlainFrameDecoder, PlainFrameEncoder } from '../../../model/binomial/frame.js';
import { methodTable } from '../../../model/binomial/methods.js';
import { profileTable } from '../../../model/binomial/profile.js';
import { schemeTable } from '../../../model/binomial/scheme.js';
import { codeWhole } from '../../../model/bits/frame-coder.js';
import { choose, unrank } from '../../../model/bits/numbers.js';
import { BitWriter } from '../../../model/bits/streams.js';
import { DataError } from '../../../model/errors.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import {
  anyCase,
  below,
  dataFor,
  flipped,
  hex,
  inPieces,
  randomProfile,
} from '../../support/schemes.js';

function expectSameFrames(table, data: Uint8Array, seed = 1, longestPiece = 40) {
  const frame = codeWhole(new PlainFrameEncoder(table), data);
  expect(hex(inPieces(new FastFrameEncoder(table), data, seed, longestPiece))).toBe(hex(frame));
  expect(hex(inPieces(new FastFrameDecoder(table), frame, seed, longestPiece))).toBe(hex(data));
}

function verdict(decode: () => Uint8Array) {
  try {
    return hex(decode());
  } catch (error) {
    if (error instanceof DataError) return error.message;
    throw error;
  }
}

describe('the fast binomial coders', () => {
  it('give the bytes of the plain model', () => {
    const property = fc.property(anyCase, ({ scheme, seed, data }) =>
      expectSameFrames(schemeTable(scheme), data, seed),
    );
    fc.assert(property, { seed: 3, numRuns: 1500 });
  });

  it('give its verdicts on flipped, cut and random frames', () => {
    const verdicts = new Set();
    const property = fc.property(anyCase, ({ scheme, seed, data }) => {
      const table = schemeTable(scheme);
      const random = seededRandom(seed);
      const frame = codeWhole(new FastFrameEncoder(table), data);
      const garbage = new BitWriter();
      for (let left = below(random, 90); left > 0; left--) garbage.write(Number(random() < 0.2), 1);
      writeEnding(garbage, table.n, (8 * below(random, 4)) % table.n);
      const damaged = [
        flipped(frame, below(random, frame.length * 8)),
        flipped(frame, frame.length * 8 - 1 - below(random, Math.min(40, frame.length * 8))),
        frame.subarray(0, below(random, frame.length)),
        frame.subarray(below(random, frame.length)),
        garbage.takeBytes(),
      ];
      for (const bytes of damaged) {
        const expected = verdict(() => codeWhole(new PlainFrameDecoder(table), bytes));
        expect(verdict(() => inPieces(new FastFrameDecoder(table), bytes, seed))).toBe(expected);
        verdicts.add(expected.startsWith('damaged') ? expected : 'decoded');
      }
    });
    fc.assert(property, { seed: 4, numRuns: 700 });
    expect(verdicts.size, 'seven kinds of damage, and damage unseen').toBe(8);
  });

  it.each([56, 57, 58, 64, 200, 1024])('agree on ranks on both sides of 2^53, n = %i', (n) => {
    const writer = new BitWriter();
    for (const k of span(1, n - 1).filter((k) => choose(n, k) < 2n ** 64n)) {
      const ranks = [0n, 2n ** 32n, 2n ** 53n - 1n, 2n ** 53n + 1n, choose(n, k) - 1n];
      for (const rank of ranks) writer.writeBig(unrank(rank % choose(n, k), n, k), n);
    }
    writer.padToByte();
    expectSameFrames(methodTable('eg', n), writer.takeBytes());
  });

  it.each([3, 32, 1024])('agree on runs at each class boundary, n = %i', (n) => {
    const lengths = span(0, 13).flatMap((power) => [2 ** power - 1, 2 ** power]);
    const writer = new BitWriter();
    for (const blocks of n > 32 ? [4095, 4096] : lengths) {
      for (let block = 0; block <= blocks; block++) writer.writeBig(BigInt(block === 0), n);
    }
    writer.padToByte();
    expectSameFrames(profileTable(randomProfile(n, 0)), writer.takeBytes(), 1, 200_000);
  });

  it.each([
    { method: 'be', n: 32 },
    { method: 'bv', n: 13 },
    { method: 'b', n: 100, k: 40 },
    { method: 'ev', n: 1023 },
    { profile: randomProfile(32, 1728) },
    { profile: randomProfile(7, 3) },
  ])('agree on data that overflows their buffers, case %#', (scheme) => {
    expectSameFrames(schemeTable(scheme), dataFor(scheme, 5, 200_001), 2, 1 << 20);
  });

  it('agree where the output is several times the input', () => {
    const profile = { ...randomProfile(2, 0), weightHeaderBits: [12, 12] };
    expectSameFrames(profileTable(profile), randomBits(seededRandom(6), 70_000, 0.5), 2, 1 << 20);
  });
});
