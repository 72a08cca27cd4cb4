// Under Icarus, registers start as X, and so do unused inputs.
import { describe, it } from 'vitest';
import { encodePlainFrame } from '../../../../model/fitted/plain-frame.js';
import { randomBits, seededRandom } from '../../../../model/random.js';
import { bitsProfile, LEAN } from '../../../support/fitted.js';
import { buildIcarusDevice } from '../../../support/icarus.js';
import { withNetlist } from '../../../support/netlist.js';
import { expectModel } from '../../../support/rtl.js';
import { buildDecoder, type Decoder, STALLS } from './frame-checks.js';
import { packetOf } from './packet-checks.js';

const SKIP_PACKETS = { profile: LEAN, arch: 'skip', dataBytes: 8, packet: 4096 } as const;

async function expectNoUnknowns(decoder: Decoder): Promise<void> {
  const { code, device, options } = decoder;
  const random = seededRandom(1);
  const good = [0, 1, 2, 9, 21, 40, 40].map((length, at) => {
    const data = randomBits(random, length, [0.1, 0.5, 0][at % 3]);
    return options.packet ? packetOf(decoder, data) : encodePlainFrame(code, data);
  });
  const bad = [0, 1, 2, 5].map((length) => good[4].slice(0, length)).concat(Uint8Array.of(1));
  await expectModel(device, [...good, ...bad, good[3]], { ...STALLS, resets: 2 });
  // While all is still X, an empty or malformed frame is the hardest to get right.
  for (const frame of [...good.slice(0, 2), ...bad]) await expectModel(device, [frame, good[2]]);
}

describe('a decoder keeps X off its outputs', () => {
  it.each([
    ['lean', { profile: LEAN }],
    ['lean, skipping, with packets', SKIP_PACKETS],
    ['n = 8, from a wide bus', { profile: bitsProfile(1, { n: 8 }), lanes: 2, codeBytes: 8 }],
    ['packets from an odd bus', { profile: LEAN, codeBytes: 3, dataBytes: 1, packet: 41 }],
  ])('as the RTL of %s', async (_, options) => {
    await expectNoUnknowns(await buildDecoder(options, buildIcarusDevice));
  });

  it('as the iCE40 netlist of lean, skipping, with packets', async () => {
    const build = async (core, side) => buildIcarusDevice(await withNetlist(core, side), side);
    await expectNoUnknowns(await buildDecoder(SKIP_PACKETS, build));
  });
});
