// What the cores for groups get, on top of the checks of every version-2 core.
import { span } from '../../../../model/arithmetic.js';
import type { GroupsProfile } from '../../../../model/fitted/kinds/groups/profile.js';
import { encodePlainFrame } from '../../../../model/fitted/plain-frame.js';
import { dataFor } from '../../../support/fitted.js';
import { hardFrames } from '../../../support/groups.js';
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
