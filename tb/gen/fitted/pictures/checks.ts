// The checks that cores for pictures get, beside those of every version-2 core.
import { expect } from 'vitest';
import { concatBytes } from '../../../../model/bits/streams.js';
import { encodeFrame } from '../../../../index.js';
import type { PicturesProfile } from '../../../../model/fitted/kinds/pictures/profile.js';
import { hardPictures } from '../../../support/pictures.js';
import { expectModel } from '../../../support/rtl.js';
import type { BuiltSide } from '../built-side.js';
import { STALLS } from '../decoder/frame-checks.js';

/** Back to back, and under stalls. */
export async function expectHardPictures(
  { options, device }: BuiltSide,
  rows: number,
): Promise<void> {
  const { profile, packet } = options;
  const pictures = hardPictures(profile as PicturesProfile, rows);
  const inputs = pictures.map((data) =>
    device.side === 'encoder' ? data : encodeFrame(data, { profile, packet }),
  );
  await expectModel(device, inputs);
  await expectModel(device, inputs, STALLS);
}

/** Whatever the picture, the encoder takes a beat on every clock. */
export async function expectNoWaits({ options, device }: BuiltSide, rows: number): Promise<void> {
  const pictures = hardPictures(options.profile as PicturesProfile, rows);
  const outputs = await expectModel(device, [concatBytes(pictures.slice(0, -3))]);
  expect(outputs.map(({ inputWaits }) => inputWaits)).toEqual(outputs.map(() => 0));
}
