// What the cores with copies get, on top of the checks of every version-2 core.
import { expect } from 'vitest';
import type { Side } from '../../../../gen/design.js';
import type { GeneratedCore } from '../../../../gen/generate.js';
import { copiesCode } from '../../../../model/fitted/kinds/copies/code.js';
import type { CopiesProfile } from '../../../../model/fitted/kinds/copies/profile.js';
import { crcStart, wrapPacket } from '../../../../model/fitted/packets/format.js';
import { encodePlainFrame } from '../../../../model/fitted/plain-frame.js';
import { encodeFrame } from '../../../../index.js';
import { captureOf, cycled, distinct, hardCaptures } from '../../../support/copies.js';
import { buildIcarusDevice } from '../../../support/icarus.js';
import { expectModel } from '../../../support/rtl.js';
import { type Decoder, expectSoundDecoder, STALLS } from '../decoder/frame-checks.js';
import { expectSoundPacketDecoder } from '../decoder/packet-checks.js';
import { type Encoder, expectSoundEncoder } from '../encoder/checks.js';
import { edgeFrames } from './frames.js';

/** Each seed starts the RAMs with other random contents. A reset leaves them those of the same data. */
const TRAFFICS = [
  { seed: 1 },
  { seed: 2, ...STALLS },
  { seed: 3, outputStall: 0.95 },
  { seed: 4, resets: 20, resetChance: 0.001 },
];

export async function expectSoundCopyEncoder(encoder: Encoder): Promise<void> {
  await expectSoundEncoder(encoder);
  const frames = hardCaptures(encoder.options.profile as CopiesProfile);
  for (const traffic of TRAFFICS) await expectModel(encoder.device, frames, traffic);
}

export async function expectSoundCopyDecoder(decoder: Decoder): Promise<void> {
  const { device, options } = decoder;
  const { packet } = options;
  const profile = options.profile as CopiesProfile;
  await (packet ? expectSoundPacketDecoder(decoder) : expectSoundDecoder(decoder));
  const sent = (frame: Uint8Array): Uint8Array =>
    packet ? wrapPacket(frame, 0, crcStart(profile)) : frame;
  const captures = hardCaptures(profile).map((data) =>
    sent(encodeFrame(data.subarray(0, packet), { profile })),
  );
  const { good, bad } = edgeFrames(copiesCode(profile));
  // Each bad frame follows one that leaves a distance, and events for it to find.
  const afterGood = bad.flatMap((frame) => [good[3], frame].map(sent));
  for (const traffic of [{}, STALLS]) {
    await expectModel(device, [...captures, ...good.map(sent)], traffic);
    const outputs = await expectModel(device, afterGood, traffic);
    const flagged = new Set(outputs.filter((each) => each.flagged).map(({ input }) => input));
    expect([...flagged]).toEqual(bad.map((_, at) => 2 * at + 1));
  }
}

/** Under Icarus, whose RAMs start as X. It is slow, so the frames are few. */
export async function expectNoUnknowns(core: GeneratedCore, side: Side): Promise<void> {
  const device = await buildIcarusDevice(core, side);
  const profile = core.manifest.options.profile as CopiesProfile;
  const code = copiesCode(profile);
  const data = [cycled(distinct(11), 40), [], distinct(1), cycled(distinct(1), 12)].map((events) =>
    captureOf(profile, events),
  );
  const coded = data.map((each) => encodePlainFrame(code, each));
  const frames = side === 'encoder' ? data : [...edgeFrames(code).bad.slice(0, 3), ...coded];
  await expectModel(device, frames, { ...STALLS, resets: 1 });
  for (const frame of frames.slice(0, 2)) await expectModel(device, [frame]);
}
