// Seeded schemes and data for the property tests of the binomial model and the container.
import fc from 'fast-check';
import { span } from '../../model/arithmetic.js';
import { BitWriter } from '../../model/bits/streams.js';
import { METHODS, methodRule } from '../../model/binomial/methods.js';
import { type Profile, RUN_CLASSES } from '../../model/binomial/profile.js';
import type { BinomialScheme } from '../../model/binomial/scheme.js';
import { type Random, randomBits, seededRandom } from '../../model/random.js';

export const below = (random: Random, limit: number) => Math.floor(random() * limit);

/** Shortens headers at random while a prefix code still exists; some values stay unused. */
export function randomProfile(n: number, xorDistance: number, seed = 1): Profile {
  const random = seededRandom(seed);
  const bits = new Array(RUN_CLASSES + n).fill(12);
  let room = 4096 - bits.length;
  for (let tries = 0; tries < bits.length * 10; tries++) {
    const symbol = below(random, bits.length);
    const cost = 2 ** (12 - bits[symbol]);
    if (cost > room) continue;
    room -= cost;
    bits[symbol]--;
  }
  return {
    format: 'binomix-profile',
    version: 1,
    n,
    xorDistance,
    runHeaderBits: bits.slice(0, RUN_CLASSES),
    weightHeaderBits: bits.slice(RUN_CLASSES),
  };
}

const blockSize = fc.oneof(
  { weight: 12, arbitrary: fc.integer({ min: 2, max: 72 }) },
  { weight: 6, arbitrary: fc.constantFrom(8, 15, 16, 31, 32, 33, 56, 57, 63, 64, 65, 96, 128) },
  { weight: 1, arbitrary: fc.integer({ min: 73, max: 1024 }) },
);
const distance = fc.oneof(fc.constantFrom(0, 1, 31, 32, 33, 64, 4096), fc.nat(80), fc.nat(4096));

export const anyScheme: fc.Arbitrary<BinomialScheme> = fc
  .tuple(fc.constantFrom(...METHODS, 'tuned', 'tuned'), blockSize, distance, fc.nat())
  .map(([method, n, xorDistance, seed]) => {
    if (method === 'tuned') return { profile: randomProfile(n, xorDistance, seed) };
    return methodRule(method).fixedWeight ? { method, n, k: 1 + (seed % (n - 1)) } : { method, n };
  });

function fixedWeightData(random: Random, n: number, k: number, bytes: number) {
  const writer = new BitWriter();
  while (writer.length < bytes * 8) {
    let ones = k;
    for (const left of span(1, n).reverse()) {
      const bit = Number(random() * left < ones);
      writer.write(bit, 1);
      ones -= bit;
    }
  }
  return writer.takeBytes().slice(0, bytes);
}

/** Data that the scheme can code, in stretches from empty to full. */
export function dataFor(scheme: BinomialScheme, seed: number, bytes: number) {
  const random = seededRandom(seed);
  if ('k' in scheme) return fixedWeightData(random, scheme.n, scheme.k, bytes);
  const data = new Uint8Array(bytes);
  for (let at = 0; at < bytes;) {
    const length = Math.min(bytes - at, 1 + below(random, random() < 0.5 ? 12 : 300));
    const density = [0, 0, 0.004, 0.03, 0.2, 0.5, 0.97, 1][below(random, 8)];
    data.set(randomBits(random, length, density), at);
    at += length;
  }
  return data;
}

export const anyCase = fc
  .tuple(anyScheme, fc.nat(), fc.oneof(fc.nat(12), fc.nat(900)))
  .map(([scheme, seed, bytes]) => ({ scheme, seed, data: dataFor(scheme, seed, bytes) }));

/** Feeds a coder in pieces of random sizes, most of them short and some empty. */
export function inPieces(coder, input: Uint8Array, seed: number, longest = 40) {
  const random = seededRandom(seed);
  const output = [];
  for (let at = 0; at < input.length;) {
    const end = at + Math.floor((longest + 1) ** random()) - 1;
    output.push(...coder.push(input.subarray(at, end)));
    at = end;
  }
  return Buffer.concat([...output, ...coder.finish()]);
}

export function flipped(bytes: Uint8Array, bit: number) {
  const copy = Uint8Array.from(bytes);
  copy[bit >>> 3] ^= 0x80 >>> (bit & 7);
  return copy;
}

export const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');

/** None, 00, ff, or one after the other. */
export const anyPadding = fc
  .array(fc.tuple(fc.oneof(fc.nat(14), fc.nat(200)), fc.constantFrom(0, 0xff)), { maxLength: 2 })
  .map((runs) => Buffer.concat(runs.map(([count, byte]) => Buffer.alloc(count, byte))));
