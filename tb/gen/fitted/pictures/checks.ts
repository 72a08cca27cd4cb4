// What the cores for pictures get, on top of the checks of every version-2 core.
import { expect } from 'vitest';
import type { Side } from '../../../../gen/design.js';
import { generate, type GeneratedCore } from '../../../../gen/generate.js';
import { encodeFrame } from '../../../../index.js';
import { concatBytes } from '../../../../model/bits/streams.js';
import type { PicturesProfile } from '../../../../model/fitted/kinds/pictures/profile.js';
import { buildIcarusDevice } from '../../../support/icarus.js';
import { hardPictures, scene } from '../../../support/pictures.js';
import { expectModel } from '../../../support/rtl.js';
import type { FittedOptions } from '../built-side.js';
import { buildDecoder, expectSoundDecoder, STALLS } from '../decoder/frame-checks.js';
import { expectSoundPacketDecoder } from '../decoder/packet-checks.js';
import { buildEncoder, expectSoundEncoder } from '../encoder/checks.js';

export type PicturesOptions = FittedOptions & { profile: PicturesProfile };

/** Enough for the levels to come from the rows above, however narrow or wide those are. */
const rowsFor = ({ width }: PicturesProfile): number => Math.max(5, Math.ceil(400 / width));

export async function expectSoundPicturesEncoder(options: PicturesOptions): Promise<void> {
  const { profile } = options;
  const encoder = await buildEncoder(options);
  await expectSoundEncoder(encoder);
  const pictures = hardPictures(profile, rowsFor(profile));
  for (const traffic of [{}, STALLS]) await expectModel(encoder.device, pictures, traffic);
}

/** With a code bus that holds any codeword, no picture makes the encoder wait. */
export async function expectFullRate(options: PicturesOptions): Promise<void> {
  const { profile } = options;
  const { device } = await buildEncoder(options);
  const pictures = hardPictures(profile, rowsFor(profile));
  const outputs = await expectModel(device, [concatBytes(pictures.slice(0, -2))]);
  expect(new Set(outputs.map(({ inputWaits }) => inputWaits))).toEqual(new Set([0]));
}

export async function expectSoundPicturesDecoder(options: PicturesOptions): Promise<void> {
  const { profile, packet } = options;
  const decoder = await buildDecoder(options);
  await (packet ? expectSoundPacketDecoder(decoder) : expectSoundDecoder(decoder));
  const codes = hardPictures(profile, rowsFor(profile)).map((data) =>
    encodeFrame(data, { profile, packet }),
  );
  for (const traffic of [{}, STALLS]) await expectModel(decoder.device, codes, traffic);
}

/** `built` may turn the core into its netlist. */
export async function expectNoUnknownPixels(
  options: PicturesOptions,
  side: Side,
  built = async (core: GeneratedCore) => core,
): Promise<void> {
  const { profile, packet, height = 5 } = options;
  const device = await buildIcarusDevice(await built(generate(options)), side);
  const pictures = [1, 2].map((seed) => scene(profile, height, seed));
  const inputs =
    side === 'encoder' ? pictures : pictures.map((data) => encodeFrame(data, { profile, packet }));
  await expectModel(device, inputs, { ...STALLS, resets: 1 });
}
