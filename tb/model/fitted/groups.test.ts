import { describe, expect, it } from 'vitest';
import { compress, decodeFrame, decompress, encodeFrame, fit, generate } from '../../../index.js';
import { span } from '../../../model/arithmetic.js';
import { rank } from '../../../model/binomial/numeration.js';
import { checkFittedProfile, fittedCode } from '../../../model/fitted/kind.js';
import {
  choose3,
  QUOTIENTS,
  rankOf,
  SUM_SIZES,
} from '../../../model/fitted/kinds/groups/code/group.js';
import { decodePlainFrame, encodePlainFrame } from '../../../model/fitted/plain-frame.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { dataFor, groupsProfile } from '../../support/fitted.js';
import { hardFrames, TUPLES } from '../../support/groups.js';
import { hex } from '../../support/schemes.js';
import { record, waves } from '../../support/signals.js';

describe('the ranks of quotients', () => {
  it('are those of their words of weight 3, for all 1,820 tuples', () => {
    expect(TUPLES).toHaveLength(1820);
    for (const [q0, q1, q2, q3] of TUPLES) {
      const word = [q3, q2, q1, q0].map((zeros) => '0'.repeat(zeros)).join('1');
      const own = rankOf(q0, q1, q2);
      expect(BigInt(own)).toBe(rank(word));
      expect(own).toBeLessThan(choose3(word.length));
      expect(QUOTIENTS[own]).toEqual([q0, q1, q2]);
    }
    expect(rankOf(2, 0, 1)).toBe(15);
  });
});

it('a size is the logarithm of the sum, in eighths', () => {
  expect(SUM_SIZES).toEqual(span(0, 12).map((total) => Math.round(8 * Math.log2(total + 1.5))));
});

it.each([
  { sampleFormat: 's16le', channels: 2 },
  { sampleFormat: 'u8', channels: 1, sampleBits: 4 },
  { sampleFormat: 's16be', channels: 3, sampleBits: 9, levelBias: 8 },
  { sampleFormat: 's32le', channels: 5, levelLag: 8, coefficients: [31, -31, 31] },
  { sampleFormat: 's24le', channels: 1024, sampleBits: 18, levelBias: 32 },
] as const)('both coders agree on every tuple, shift and swing: %j', (fields) => {
  const profile = groupsProfile(1, fields);
  const code = fittedCode(profile);
  const partial = span(0, 2 * code.unitBytes).map((bytes) => dataFor(profile, bytes, bytes));
  for (const data of [...hardFrames(profile), ...partial]) {
    const frame = encodePlainFrame(code, data);
    expect(hex(encodeFrame(data, { profile }))).toBe(hex(frame));
    expect(hex(decodePlainFrame(code, frame))).toBe(hex(data));
    expect(hex(decompress(compress(data, { profile })))).toBe(hex(data));
  }
});

it.each([
  [{ headerBits: Array(22).fill(5) }, /headerBits makes no valid code.*shorten/],
  [{ quietHeaderBits: Array(22).fill(4) }, /quietHeaderBits makes no valid code.*lengthen/],
  [{ headerBits: [1, 2, 3] }, /headerBits has 3 entries; it needs 22/],
  [{ sampleBits: 17 }, /sampleBits must be from 4 to 16/],
  [{ sampleFormat: 's16be', sampleBits: 8 }, /sampleBits must be from 9 to 16/],
  [{ channels: 1025 }, /channels/],
  [{ levelLag: 5 }, /levelLag must be 4 or 8/],
  [{ levelBias: 33 }, /levelBias/],
  [{ coefficients: [32, 0, 0] }, /coefficients/],
  [{ zeroBits: 0 }, /zeroBits/],
])('a profile with %j is refused by field name', (change, cause) => {
  expect(() => checkFittedProfile({ ...groupsProfile(1), ...change })).toThrow(cause);
});

it.each([undefined, 64])(
  'a value that does not fit is refused with its place, at packet %s',
  (packet) => {
    const profile = groupsProfile(1, { sampleBits: 12 });
    const samples = new Int16Array(50_000).fill(-2048).fill(2047, 9);
    const bytes = new Uint8Array(samples.buffer);
    expect(hex(decodeFrame(encodeFrame(bytes, { profile, packet }), { profile, packet }))).toBe(
      hex(bytes),
    );
    samples[40_001] = 2048;
    expect(() => encodeFrame(bytes, { profile, packet })).toThrow(
      /sample 40,001 \(byte 80,002, channel 1\) is 2048, which does not fit 12 bits/,
    );
  },
);

describe('fit', () => {
  const STEREO = { sampleFormat: 's16le', channels: 2 } as const;
  const SOUND = record(STEREO, 40_000, waves(1, 1500));
  const told = { samples: 's16le', channels: 2 } as const;

  it.each([
    [{}, 'samples'],
    [{ lanes: 1 }, 'samples'],
    [{ lanes: 4 }, 'groups'],
    [{ sampleBits: 12 }, 'groups'],
    [{ channels: 65 }, 'groups'],
  ])('with %j takes %s', (options, kind) => {
    expect(fit(SOUND.subarray(0, 20_000), { ...told, ...options }).profile.kind).toBe(kind);
  });

  it('never narrows by itself, and states the size that the code has', () => {
    const { profile, codedBytes, heldOutBytes } = fit(SOUND, { ...told, lanes: 4 });
    expect(profile.sampleBits).toBe(16);
    const ratio = encodeFrame(SOUND, { profile }).length / SOUND.length;
    expect(ratio).toBeLessThan(0.4);
    expect(codedBytes / heldOutBytes / ratio).toBeCloseTo(1, 1);
  });

  it('gives 8 lanes the lag that keeps their clock', () => {
    const { core, profile } = fit(SOUND, { ...told, lanes: 8 });
    expect(generate(core).warnings).toEqual([]);
    const hurried = generate({ ...core, profile: { ...profile, levelLag: 4 } });
    expect(hurried.warnings.join()).toMatch(/slower clock/);
  });

  it.each(['u8', 's16le'] as const)(
    'keeps the growth of random %s within 15 percent, whatever it saw',
    (samples) => {
      const noise = randomBits(seededRandom(7), 60_000, 0.5);
      for (const data of [new Uint8Array(20_000), SOUND]) {
        const { profile } = fit(data, { samples, lanes: 4 });
        expect(encodeFrame(noise, { profile }).length).toBeLessThan(1.15 * noise.length);
      }
    },
  );

  it.each([
    [{ sampleBits: 17 }, /--sample-bits/],
    [{ sampleBits: 8 }, /does not fit 8 bits/],
    [{ lanes: 3 }, /the nearest that works is --lanes 4/],
    [{ lanes: 4, taps: 2 }, /--taps is for sparse bits/],
  ])('refuses %j', (options, cause) => {
    expect(() => fit(SOUND, { ...told, ...options })).toThrow(cause);
  });
});
