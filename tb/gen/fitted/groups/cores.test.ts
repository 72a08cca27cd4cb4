import { describe, expect, it } from 'vitest';
import { SIDES } from '../../../../gen/design.js';
import { generate } from '../../../../gen/generate.js';
import { encodeFrame } from '../../../../index.js';
import { span } from '../../../../model/arithmetic.js';
import { randomBits, seededRandom } from '../../../../model/random.js';
import { driveFrames } from '../../../../sim/drive.js';
import { dataFor, groupsProfile } from '../../../support/fitted.js';
import { roughSignals } from '../../../support/groups.js';
import { hex } from '../../../support/schemes.js';
import { record, waves } from '../../../support/signals.js';
import { buildDecoder } from '../decoder/frame-checks.js';
import { buildEncoder, busyClocks } from '../encoder/checks.js';
import {
  expectNoUnknowns,
  expectSoundGroupsDecoder,
  expectSoundGroupsEncoder,
  type GroupsOptions,
} from './checks.js';

const STEREO = { profile: groupsProfile(1), lanes: 4, codeBytes: 10 };
const PLAIN_BYTES = {
  profile: groupsProfile(2, {
    sampleFormat: 'u8',
    channels: 1,
    coefficients: [0, 0, 0],
    levelLag: 8,
  }),
  lanes: 8,
};
const NARROW = { profile: groupsProfile(3, { channels: 3, sampleBits: 12 }), packet: 50 };

describe.each<[string, GroupsOptions]>([
  ['two channels, 4 lanes', STEREO],
  ['plain deltas of bytes, 8 lanes', PLAIN_BYTES],
  ['three channels of 12 bits, 1 lane, in packets that end inside a unit', NARROW],
])('%s', (_, options) => {
  it('the encoder agrees with the model', () => expectSoundGroupsEncoder(options));
  it('the decoder agrees with the model on good and bad input', () =>
    expectSoundGroupsDecoder(options));
});

it.each(SIDES)('the %s keeps X off its outputs', (side) =>
  expectNoUnknowns(generate(STEREO), side),
);

it('the encoder takes four samples on every clock, on any data', async () => {
  const encoder = await buildEncoder(STEREO);
  const noise = randomBits(seededRandom(1), 8000, 0.5);
  for (const data of [
    noise,
    dataFor(STEREO.profile, 1, 8000),
    ...roughSignals(STEREO.profile, 2000),
  ]) {
    expect(await busyClocks(encoder, data)).toBeLessThan(1006);
  }
});

it('the decoder of plain deltas gives nearly two samples a clock', async () => {
  const { profile } = PLAIN_BYTES;
  const frame = encodeFrame(record(profile, 4000, waves(1, 100)), { profile });
  expect(await busyClocks(await buildDecoder(PLAIN_BYTES), frame)).toBeLessThan(2100);
});

it('a value that does not fit flags its own packet, wherever it lies', async () => {
  const { device } = await buildEncoder(NARROW);
  const good = dataFor(NARROW.profile, 1, 30);
  const spoilt = span(0, 14).map((at) => good.with(2 * at + 1, good[2 * at + 1] ^ (8 << (at % 5))));
  const frames = spoilt.flatMap((bytes) => [{ bytes }, { bytes: good }]);
  const outputs = await driveFrames(device.simulator, device.top, frames, { outputStall: 0.3 });
  expect(outputs.map(({ flagged }) => flagged)).toEqual(frames.map((_, at) => at % 2 === 0));
  const withoutNumber = (packet: Uint8Array): string => hex(packet.subarray(4, -4));
  expect(withoutNumber(outputs[1].bytes)).toBe(
    withoutNumber(encodeFrame(good, { profile: NARROW.profile, packet: NARROW.packet })),
  );
});
