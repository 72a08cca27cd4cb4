// What the cores for samples get, on top of the checks of every version-2 core.
import type { Side } from '../../../../gen/design.js';
import type { GeneratedCore } from '../../../../gen/generate.js';
import { span } from '../../../../model/arithmetic.js';
import type { FittedCode } from '../../../../model/fitted/frame/code.js';
import { fittedCode } from '../../../../model/fitted/kind.js';
import type { SamplesProfile } from '../../../../model/fitted/kinds/samples/profile.js';
import { encodePlainFrame } from '../../../../model/fitted/plain-frame.js';
import { randomBits, seededRandom } from '../../../../model/random.js';
import { samplesProfile } from '../../../support/fitted.js';
import { buildIcarusDevice } from '../../../support/icarus.js';
import { expectModel } from '../../../support/rtl.js';
import { record } from '../../../support/signals.js';
import { buildDecoder, expectSoundDecoder, STALLS } from '../decoder/frame-checks.js';
import { expectSoundPacketDecoder, packetOf } from '../decoder/packet-checks.js';
import { buildEncoder, type EncoderOptions, expectSoundEncoder } from '../encoder/checks.js';

export type SamplesOptions = EncoderOptions & { profile: SamplesProfile };

/** With no runs, and short headers for small offsets: its decoder takes a sample a clock. */
export function quickProfile(fields: Partial<SamplesProfile> = {}): SamplesProfile {
  return samplesProfile(0, {
    runClasses: 0,
    offsetHeaderBits: [8, 8, 8, 8, 6, 3, 2, 2, 2, 4, 8, 8, 8, 8],
    escapeHeaderBits: [8, 8],
    ...(fields.zeroBits && { rawHeaderBits: 8 }),
    endHeaderBits: 8,
    ...fields,
  });
}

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

/** Under Icarus, which is slow: few frames, the hardest of them while all is still X. */
export async function expectNoUnknowns(core: GeneratedCore, side: Side): Promise<void> {
  const device = await buildIcarusDevice(core, side);
  const profile = core.manifest.options.profile as SamplesProfile;
  const code = fittedCode(profile);
  const roundBytes = profile.channels * code.unitBytes;
  const random = seededRandom(1);
  const data = [
    new Uint8Array(0),
    randomBits(random, 1, 0.5),
    randomBits(random, 3 * roundBytes + 1, 0.5),
    new Uint8Array(2 * roundBytes + 9).fill(64, roundBytes, roundBytes + 1),
    randomBits(random, 2 * roundBytes + 40, 0.05),
  ];
  const good = data.map((frame) => encodePlainFrame(code, frame));
  const damaged = [new Uint8Array(0), good[2].slice(0, -3), randomBits(random, 9, 0.5)];
  const frames = side === 'encoder' ? data : [...damaged, ...good];
  await expectModel(device, frames, { ...STALLS, resets: 1 });
  for (const frame of frames.slice(0, 2)) await expectModel(device, [frame]);
}
