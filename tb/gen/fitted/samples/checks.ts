// What the cores for samples get, on top of the checks of every version-2 core.
import { span } from '../../../../model/arithmetic.js';
import type { FittedCode } from '../../../../model/fitted/code.js';
import { encodePlainFrame } from '../../../../model/fitted/plain/frame.js';
import type { SamplesProfile } from '../../../../model/fitted/profile.js';
import { randomBits, seededRandom } from '../../../../model/random.js';
import { expectModel } from '../../../support/rtl.js';
import { record } from '../../../support/signals.js';
import { buildDecoder, expectSoundDecoder, STALLS } from '../decoder/frame-checks.js';
import { expectSoundPacketDecoder, packetOf } from '../decoder/packet-checks.js';
import { buildEncoder, type EncoderOptions, expectSoundEncoder } from '../encoder/checks.js';

export type SamplesOptions = EncoderOptions & { profile: SamplesProfile };

/** Full-scale jumps, noise, and stuck channels, with frames that end in every part of a round. */
export function hardFrames(
  { unitBytes, fullRun }: FittedCode,
  profile: SamplesProfile,
): Uint8Array[] {
  const { channels, zeroBits } = profile;
  const random = seededRandom(channels);
  const [half, unit] = [256 ** unitBytes / 2, 2 ** zeroBits];
  const extremes = [-half, -unit, 0, unit, half - unit];
  const anyOf = (values: number[]): number => values[Math.floor(random() * values.length)];
  const samples = 60 * channels;
  const lengths = [channels - 1, channels, channels + 1, 2 * channels + 1];
  return [
    record(profile, samples, () => anyOf(extremes)),
    record(profile, samples, (round) => (round % 2 === 0 ? -half : half - unit)),
    randomBits(random, samples * unitBytes + 1, 0.5),
    // Only one channel is live, and then none is.
    ...[0, channels - 1].map((live) =>
      record(profile, 3 * samples, (round, channel) =>
        channel === live && round < 60 ? anyOf(extremes) : 0,
      ),
    ),
    record(profile, 4 * samples, () => (random() < 0.2 ? unit : 0)),
    ...span(0, Math.log2(2 * fullRun))
      .flatMap((power) => [2 ** power - 1, 2 ** power, 2 ** power + 1])
      .flatMap((run) =>
        [[], [1], [128]].map((after) =>
          Uint8Array.from([...new Uint8Array(run * unitBytes), ...after]),
        ),
      ),
    ...lengths.map((length) => randomBits(random, length * unitBytes, 0.5)),
  ];
}

export async function expectSoundSamplesEncoder(options: SamplesOptions): Promise<void> {
  const encoder = await buildEncoder(options);
  await expectSoundEncoder(encoder);
  const frames = hardFrames(encoder.code, options.profile);
  for (const traffic of [{}, STALLS]) await expectModel(encoder.device, frames, traffic);
}

export async function expectSoundSamplesDecoder(options: SamplesOptions): Promise<void> {
  const decoder = await buildDecoder(options);
  const { packet } = options;
  await (packet ? expectSoundPacketDecoder(decoder) : expectSoundDecoder(decoder));
  const frames = hardFrames(decoder.code, options.profile).map((data) =>
    packet ? packetOf(decoder, data.subarray(0, packet)) : encodePlainFrame(decoder.code, data),
  );
  for (const traffic of [{}, STALLS]) await expectModel(decoder.device, frames, traffic);
}
