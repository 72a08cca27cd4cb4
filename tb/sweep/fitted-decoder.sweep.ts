// Version-2 decoders for bits, over block sizes, codes, architectures and buses.
import { describe, it } from 'vitest';
import { generate } from '../../gen/generate.js';
import { span } from '../../model/arithmetic.js';
import { buildDevice } from '../../sim/device.js';
import { buildDecoder, expectSoundDecoder } from '../gen/fitted/decoder/frame-checks.js';
import {
  expectSafeUnderFaults,
  expectSoundPacketDecoder,
} from '../gen/fitted/decoder/packet-checks.js';
import { LEAN } from '../support/fitted.js';
import { withNetlist } from '../support/netlist.js';
import { expectCleanLint } from '../support/rtl.js';
import { anyFittedCore } from './fitted-cores.js';

describe('the iCE40 netlist passes the checks of the RTL', () => {
  const build: typeof buildDevice = async (core, side) =>
    buildDevice(await withNetlist(core, side), side);

  it('for lean', async () => {
    await expectSoundDecoder(await buildDecoder({ profile: LEAN }, build));
  });

  it('for lean, skipping, with packets', async () => {
    const options = { profile: LEAN, arch: 'skip', dataBytes: 8, packet: 4096 } as const;
    await expectSoundPacketDecoder(await buildDecoder(options, build));
  });
});

describe.each(span(1, 24))('random core %i', (seed) => {
  it('decodes frames', async () => {
    const options = anyFittedCore(seed);
    await expectCleanLint(generate(options), { yosys: false });
    await expectSoundDecoder(await buildDecoder(options));
  });

  it('decodes packets', async () => {
    const bare = anyFittedCore(seed + 24);
    const options = { ...bare, packet: bare.dataBytes * [3, 21, 100][(seed >> 1) % 3] };
    await expectCleanLint(generate(options), { yosys: false });
    const decoder = await buildDecoder(options);
    await expectSoundPacketDecoder(decoder);
    for (const faults of span(2, 5)) await expectSafeUnderFaults(decoder, faults);
  });
});
