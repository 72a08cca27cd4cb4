import { describe, expect, it } from 'vitest';
import { span } from '../../../../model/arithmetic.js';
import { randomBits, seededRandom } from '../../../../model/random.js';
import { bitsProfile, LEAN } from '../../../support/fitted.js';
import { expectModel } from '../../../support/rtl.js';
import { buildEncoder, busyClocks, type EncoderOptions, expectSoundEncoder } from './checks.js';

const PARALLEL = { profile: LEAN };
const SKIP = { profile: LEAN, arch: 'skip', dataBytes: 8 } as const;
const LANES = { profile: LEAN, lanes: 4, codeBytes: 10 };
const PACKETS = { profile: LEAN, packet: 4096 };

describe('a version-2 encoder', () => {
  it.each<[string, EncoderOptions]>([
    ['lean', PARALLEL],
    ['lean, skipping', SKIP],
    ['lean, 4 lanes', LANES],
    ['lean, in packets', PACKETS],
    [
      'n = 8, no ranks, 32 blocks a beat, packets a byte at a time',
      {
        profile: bitsProfile(1, { n: 8, maxRank: 0, runClasses: 7 }),
        arch: 'skip',
        dataBytes: 32,
        codeBytes: 1,
        packet: 160,
      },
    ],
    [
      'n = 32, odd buses, packets that end inside a block',
      {
        profile: bitsProfile(2, { n: 32, maxRank: 6, runClasses: 13 }),
        dataBytes: 3,
        codeBytes: 3,
        packet: 21,
      },
    ],
    [
      'n = 8, every weight ranked, 2 lanes, packets of one beat on a wide, odd bus',
      { profile: bitsProfile(3, { n: 8, maxRank: 8 }), lanes: 2, codeBytes: 14, packet: 2 },
    ],
  ])('agrees with the model: %s', async (_, options) => {
    await expectSoundEncoder(await buildEncoder(options));
  });

  it.each([PARALLEL, SKIP, LANES])('codes all 65,536 blocks (%#)', async (options) => {
    const { device } = await buildEncoder(options);
    await expectModel(device, [new Uint8Array(Uint16Array.from(span(0, 65535)).buffer)]);
  });
});

describe('the rate', () => {
  const dataAt = (density: number): Uint8Array => randomBits(seededRandom(1), 40_000, density);

  it('is a block a clock', async () => {
    expect(await busyClocks(await buildEncoder(PARALLEL), dataAt(0.04))).toBeLessThan(20_010);
  });

  it.each([0, 0.03, 0.15, 0.5])('of 4 lanes is 4 blocks a clock at density %f', async (density) => {
    expect(await busyClocks(await buildEncoder(LANES), dataAt(density))).toBeLessThan(5_005);
  });

  it('with skipping is a clock for each block that holds a one, or for an empty beat', async () => {
    // Every other beat is empty, and the rest have ones in their first and third blocks.
    const data = new Uint8Array(16_000).map((_, at) => Number(at % 16 === 0 || at % 16 === 4));
    expect(await busyClocks(await buildEncoder(SKIP), data)).toBeLessThan(3_005);
  });

  it('falls by under 1% with packets of 4,096 bytes', async () => {
    expect(await busyClocks(await buildEncoder(PACKETS), dataAt(0.04))).toBeLessThan(20_200);
  });
});
