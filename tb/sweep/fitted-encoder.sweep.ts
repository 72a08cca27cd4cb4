import { describe, it } from 'vitest';
import { span } from '../../model/arithmetic.js';
import { buildDevice } from '../../sim/device.js';
import {
  buildEncoder,
  type EncoderOptions,
  expectSoundEncoder,
} from '../gen/fitted/encoder/checks.js';
import { LEAN } from '../support/fitted.js';
import { withNetlist } from '../support/netlist.js';
import { anyFittedCore } from './fitted-cores.js';

it.each<Partial<EncoderOptions>>([{}, { arch: 'skip', packet: 4096 }, { lanes: 4 }])(
  'the iCE40 netlist of the lean encoder passes the checks of the RTL, with %j',
  async (options) => {
    const build: typeof buildDevice = async (core, side) =>
      buildDevice(await withNetlist(core, side), side);
    await expectSoundEncoder(await buildEncoder({ profile: LEAN, ...options }, build));
  },
);

describe.each(span(1, 24))('random core %i', (seed) => {
  it('encodes frames', async () => expectSoundEncoder(await buildEncoder(anyFittedCore(seed))));

  it('encodes packets', async () => {
    const bare = anyFittedCore(seed + 24);
    const packet = bare.dataBytes * [1, 2, 21, 1000][(seed >> 1) % 4];
    await expectSoundEncoder(await buildEncoder({ ...bare, packet }));
  });
});
