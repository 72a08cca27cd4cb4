// Under Icarus, registers start as X, and so do unused inputs.
import { describe, it } from 'vitest';
import { randomBits, seededRandom } from '../../../../model/random.js';
import { bitsProfile, LEAN } from '../../../support/fitted.js';
import { buildIcarusDevice } from '../../../support/icarus.js';
import { withNetlist } from '../../../support/netlist.js';
import { expectModel } from '../../../support/rtl.js';
import { STALLS } from '../decoder/frame-checks.js';
import { buildEncoder, type Encoder, type EncoderOptions } from './checks.js';

const SKIP_PACKETS = { profile: LEAN, arch: 'skip', dataBytes: 8, packet: 4096 } as const;

async function expectNoUnknowns({ device }: Encoder): Promise<void> {
  const random = seededRandom(2);
  const frames = [0, 1, 8, 2, 9, 21, 40, 40, 40].map((length, at) =>
    randomBits(random, length, [0.1, 0.5, 0][at % 3]),
  );
  await expectModel(device, frames, { ...STALLS, resets: 2 });
  // While all is still X, the first frame is the hardest to get right.
  for (const frame of frames.slice(0, 3)) await expectModel(device, [frame], { inputStall: 0.7 });
}

describe('an encoder keeps X off its outputs', () => {
  it.each<[string, EncoderOptions]>([
    ['lean', { profile: LEAN }],
    ['lean, skipping, with packets', SKIP_PACKETS],
    ['4 lanes, with packets on a wide bus', { profile: LEAN, lanes: 4, packet: 16 }],
    ['n = 8, on odd buses', { profile: bitsProfile(1, { n: 8 }), dataBytes: 3, codeBytes: 3 }],
  ])('as the RTL of %s', async (_, options) => {
    await expectNoUnknowns(await buildEncoder(options, buildIcarusDevice));
  });

  it('as the iCE40 netlist of lean, skipping, with packets', async () => {
    const build = async (core, side) => buildIcarusDevice(await withNetlist(core, side), side);
    await expectNoUnknowns(await buildEncoder(SKIP_PACKETS, build));
  });
});
