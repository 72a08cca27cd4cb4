import { describe, expect, it } from 'vitest';
import { span } from '../../../../model/arithmetic.js';
import { encodePlainFrame } from '../../../../model/fitted/plain-frame.js';
import { randomBits, seededRandom } from '../../../../model/random.js';
import { bitsProfile, LEAN } from '../../../support/fitted.js';
import { expectModel } from '../../../support/rtl.js';
import {
  buildDecoder,
  type Decoder,
  expectEndWithoutTlast,
  expectSoundDecoder,
} from './frame-checks.js';
import { expectSoundPacketDecoder, packetOf } from './packet-checks.js';

const SKIP = { profile: LEAN, arch: 'skip', dataBytes: 8 } as const;

/** Clocks from the first input beat to the last output beat, less the latency. */
async function busyClocks({ device }: Decoder, input: Uint8Array): Promise<number> {
  const outputs = await expectModel(device, [input]);
  const last = outputs[outputs.length - 1];
  return last.lastOutputClock - last.firstInputClock - device.top.latency;
}

describe('a decoder of frames', () => {
  it.each([
    ['lean', { profile: LEAN }],
    ['lean, skipping', SKIP],
    [
      'n = 8, no ranks, an incomplete code, 32 blocks a beat',
      {
        profile: { ...bitsProfile(1, { n: 8, maxRank: 0, runClasses: 13 }), rawHeaderBits: 8 },
        arch: 'skip',
        dataBytes: 32,
      },
    ],
    [
      'n = 32, every weight ranked, odd buses',
      {
        profile: bitsProfile(2, { n: 32, maxRank: 32, runClasses: 7 }),
        dataBytes: 3,
        codeBytes: 3,
      },
    ],
  ])('agrees with the model on good and bad input: %s', async (_, options) => {
    await expectSoundDecoder(await buildDecoder(options));
  });

  it.each([
    ['lean', { profile: LEAN }],
    ['lean, skipping', SKIP],
  ])('ends a padded frame that has no tlast: %s', async (_, options) => {
    await expectEndWithoutTlast(await buildDecoder(options));
  });

  it('restores all 65,536 blocks', async () => {
    const { code, device } = await buildDecoder({ profile: LEAN });
    const blocks = new Uint8Array(Uint16Array.from(span(0, 65535)).buffer);
    const [{ bytes }] = await expectModel(device, [encodePlainFrame(code, blocks)]);
    expect(bytes).toEqual(blocks);
  });

  it('gives a block a clock', async () => {
    const decoder = await buildDecoder({ profile: LEAN });
    const data = randomBits(seededRandom(1), 20_000, 0.04);
    expect(await busyClocks(decoder, encodePlainFrame(decoder.code, data))).toBeLessThan(10_020);
  });

  it('fills a beat a clock in a run, when it skips', async () => {
    const decoder = await buildDecoder(SKIP);
    const data = new Uint8Array(80_000).map((_, at) => Number(at % 1001 === 0));
    expect(await busyClocks(decoder, encodePlainFrame(decoder.code, data))).toBeLessThan(10_100);
  });
});

describe('a decoder of packets', () => {
  it.each([
    ['lean', { profile: LEAN, packet: 4096 }],
    [
      'n = 32, skipping, from five lanes with any tkeep',
      {
        ...SKIP,
        profile: bitsProfile(3, { n: 32, maxRank: 2 }),
        codeBytes: 5,
        anyKeep: true,
        packet: 64,
      },
    ],
    [
      'a byte a beat, ending inside a block',
      { profile: LEAN, dataBytes: 1, codeBytes: 1, packet: 21 },
    ],
  ])('takes good ones and flags bad ones: %s', async (_, options) => {
    await expectSoundPacketDecoder(await buildDecoder(options));
  });

  it('loses under 1% of its rate to packets of 4,096 bytes', async () => {
    const decoder = await buildDecoder({ profile: LEAN, packet: 4096 });
    const random = seededRandom(1);
    const packets = span(1, 10).map(() => packetOf(decoder, randomBits(random, 4096, 0.04)));
    expect(await busyClocks(decoder, Buffer.concat(packets))).toBeLessThan(1.01 * 20_480);
  });
});
