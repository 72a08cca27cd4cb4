import { describe, expect, it } from 'vitest';
import { SIDES } from '../../../../gen/design.js';
import { generate } from '../../../../gen/generate.js';
import { encodeFrame } from '../../../../index.js';
import { captureOf, copiesProfile, cycled, LOGIC8 } from '../../../support/copies.js';
import { expectModel } from '../../../support/rtl.js';
import { serialBus } from '../../../support/logic.js';
import { buildDecoder } from '../decoder/frame-checks.js';
import { buildEncoder, busyClocks, type EncoderOptions } from '../encoder/checks.js';
import { expectNoUnknowns, expectSoundCopyDecoder, expectSoundCopyEncoder } from './checks.js';

const PARALLEL = { profile: LOGIC8 };
const SKIP = {
  profile: copiesProfile(1, { n: 8, window: 256, matchLengths: [2, 6, 20], runClasses: 10 }),
  arch: 'skip',
  dataBytes: 8,
  packet: 4096,
} as const;

describe.each<[string, EncoderOptions]>([
  ['logic8', PARALLEL],
  ['n = 8, three tables, skipping, in packets', SKIP],
])('%s', (_, options) => {
  it('the encoder agrees with the model', async () =>
    expectSoundCopyEncoder(await buildEncoder(options)));
  it('the decoder agrees with the model on good and bad input', async () =>
    expectSoundCopyDecoder(await buildDecoder(options)));
});

it.each(SIDES)('the %s keeps the X of its RAMs off its outputs', (side) =>
  expectNoUnknowns(generate(PARALLEL), side),
);

describe('the rate', () => {
  async function decoderClocks(options: EncoderOptions, data: Uint8Array): Promise<number> {
    const { device } = await buildDecoder(options);
    const outputs = await expectModel(device, [encodeFrame(data, options)]);
    return outputs[outputs.length - 1].lastOutputClock - outputs[0].firstInputClock;
  }

  it('of logic8 is 1.9 bytes a clock on a busy bus', async () => {
    const data = serialBus(1, 40_000);
    expect(await busyClocks(await buildEncoder(PARALLEL), data)).toBeLessThan(data.length / 1.9);
    expect(await decoderClocks(PARALLEL, data)).toBeLessThan(data.length / 1.9);
  });

  it('of a skipping decoder is a copied event a clock, with its short run', async () => {
    const events = 1000;
    const data = captureOf(SKIP.profile, cycled([[3, 1]], events));
    expect(await decoderClocks(SKIP, data)).toBeLessThan(1.1 * events);
  });
});
