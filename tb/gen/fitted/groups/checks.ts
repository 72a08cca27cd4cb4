// What the cores for groups get, on top of the checks of every version-2 core.
import type { Side } from '../../../../gen/design.js';
import type { GeneratedCore } from '../../../../gen/generate.js';
import { encodeFrame } from '../../../../index.js';
import { span } from '../../../../model/arithmetic.js';
import type { GroupsProfile } from '../../../../model/fitted/kinds/groups/profile.js';
import { encodePlainFrame } from '../../../../model/fitted/plain-frame.js';
import { dataFor } from '../../../support/fitted.js';
import { hardFrames } from '../../../support/groups.js';
import { buildIcarusDevice } from '../../../support/icarus.js';
import { expectModel } from '../../../support/rtl.js';
import type { BuiltSide, FittedOptions } from '../built-side.js';
import { buildDecoder, expectSoundDecoder, STALLS } from '../decoder/frame-checks.js';
import { expectSoundPacketDecoder, packetOf } from '../decoder/packet-checks.js';
import { buildEncoder, expectSoundEncoder } from '../encoder/checks.js';

export type GroupsOptions = FittedOptions & { profile: GroupsProfile };

/** With frames that end at every byte of their first units. */
function framesFor({ code }: BuiltSide, profile: GroupsProfile): Uint8Array[] {
  const short = span(0, 3 * code.unitBytes).map((bytes) => dataFor(profile, bytes, bytes));
  return [...hardFrames(profile), ...short];
}

export async function expectSoundGroupsEncoder(options: GroupsOptions): Promise<void> {
  const encoder = await buildEncoder(options);
  await expectSoundEncoder(encoder);
  const frames = framesFor(encoder, options.profile);
  for (const traffic of [{}, STALLS]) await expectModel(encoder.device, frames, traffic);
}

export async function expectSoundGroupsDecoder(options: GroupsOptions): Promise<void> {
  const decoder = await buildDecoder(options);
  const { packet } = options;
  await (packet ? expectSoundPacketDecoder(decoder) : expectSoundDecoder(decoder));
  const frames = framesFor(decoder, options.profile).map((data) =>
    packet ? packetOf(decoder, data.subarray(0, packet)) : encodePlainFrame(decoder.code, data),
  );
  for (const traffic of [{}, STALLS]) await expectModel(decoder.device, frames, traffic);
}

/** Under Icarus, which is slow: few frames, the hardest of them while all is still X. */
export async function expectNoUnknowns(core: GeneratedCore, side: Side): Promise<void> {
  const device = await buildIcarusDevice(core, side);
  const { profile, packet } = core.manifest.options as GroupsOptions;
  const data = [0, 1, 5, 150, 41].map((bytes) => dataFor(profile, bytes, bytes));
  const good = data.map((frame) => encodeFrame(frame, { profile, packet }));
  const damaged = [good[3].slice(0, 9), Uint8Array.of(0x80, 0xfe, 0x12)];
  const frames = side === 'encoder' ? data : [good[0], ...damaged, ...good];
  await expectModel(device, frames, { ...STALLS, resets: 1 });
  for (const frame of frames.slice(0, 3)) await expectModel(device, [frame]);
}
