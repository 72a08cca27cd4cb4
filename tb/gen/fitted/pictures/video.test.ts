import { describe, expect, it } from 'vitest';
import { generate } from '../../../../gen/generate.js';
import { LEAN } from '../../../support/fitted.js';
import { picturesProfile } from '../../../support/pictures.js';
import {
  expectDecoderInStep,
  expectFaultsContained,
  expectVideoRoundTrip,
  type VideoOptions,
} from './video-checks.js';

const profile = picturesProfile(3, { width: 24 });
const VIDEO = { profile, video: true, height: 7 } as const;

describe.each<[string, VideoOptions]>([
  ['a picture a frame', VIDEO],
  ['a live camera, in bands of 3 rows', { ...VIDEO, live: true, packet: 72 }],
])('%s', (_, options) => {
  it('both cores agree with the model', () => expectVideoRoundTrip(options));
  it.each([0, 0.4])('a faulty picture leaves the next whole, with stalls at %d', (stall) =>
    expectFaultsContained(options, stall),
  );
  it('the decoder stays in step after damage', () => expectDecoderInStep(options));
});

it.each([
  [{ profile, video: true }, /--video needs --height/],
  [{ profile, height: 4 }, /--height is for --video/],
  [{ ...VIDEO, height: 0 }, /--height must be/],
  [{ ...VIDEO, packet: 64 }, /splits a row of 24; take --packet 72, which is 3 rows/],
  [{ profile, live: true, packet: 64 }, /splits a row/],
  [{ ...VIDEO, dataBytes: 2 }, /--data-bytes 1/],
  [{ ...VIDEO, anyKeep: true }, /--any-keep/],
  [{ ...VIDEO, profile: { ...profile, width: 10 }, lanes: 4 }, /--lanes 2/],
  [{ profile, lanes: 8 }, /--lanes 4/],
  [{ profile: { ...profile, pixels: 'rgb' }, lanes: 2 }, /--lanes 1/],
  [{ ...VIDEO, profile: LEAN }, /--video needs a profile that was fitted to a picture/],
  [{ video: true, height: 4 }, /--video needs a profile/],
])('refuses options %#', (options, cause) => {
  expect(() => generate(options)).toThrow(cause);
});

it('warns of packets that split rows, where it takes them', () => {
  expect(generate({ profile, packet: 64 }).warnings).toEqual([
    expect.stringMatching(/splits a row/),
  ]);
});

it.each([
  [3, []],
  [4, [expect.stringMatching(/4 rows do not divide a height of 6.* --packet 72$/)]],
  [8, [expect.stringMatching(/--packet 144$/)]],
])('warns where bands of %d rows leave a shorter last one', (rows, warnings) => {
  expect(generate({ ...VIDEO, height: 6, packet: 24 * rows }).warnings).toEqual(warnings);
});
