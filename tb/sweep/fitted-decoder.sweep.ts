// Version-2 decoders for bits, over block sizes, codes, architectures and buses.
import { describe, it } from 'vitest';
import { generate } from '../../gen/generate.js';
import { span } from '../../model/arithmetic.js';
import { seededRandom } from '../../model/random.js';
import { buildDevice } from '../../sim/device.js';
import {
  below,
  buildDecoder,
  type DecoderOptions,
  expectSoundDecoder,
} from '../gen/fitted/decoder/frame-checks.js';
import {
  expectSafeUnderFaults,
  expectSoundPacketDecoder,
} from '../gen/fitted/decoder/packet-checks.js';
import { bitsProfile, LEAN } from '../support/fitted.js';
import { withNetlist } from '../support/netlist.js';
import { expectCleanLint } from '../support/rtl.js';

const CODE_BUSES = [1, 2, 3, 4, 6, 7, 8, 32];

/** Each block size meets each code bus once in 24 seeds; the rest is random. */
function anyDecoder(seed: number): DecoderOptions & { dataBytes: number } {
  const random = seededRandom(seed);
  const pick = <Choice>(choices: Choice[]): Choice => choices[below(random, choices.length)];
  const n = [8, 16, 32][seed % 3];
  const maxRank = pick([0, 1, 2, 3, 4, 5, 7, n / 2 + 1, n]);
  const profile = bitsProfile(seed, { n, maxRank, runClasses: 7 + below(random, 7) });
  const lanes = pick([2, 4, 8]);
  return {
    // A longer header leaves the code incomplete.
    profile: { ...profile, ...pick([{}, { rawHeaderBits: 8 }, { endHeaderBits: 8 }]) },
    codeBytes: CODE_BUSES[seed % CODE_BUSES.length],
    anyKeep: random() < 0.3,
    resetLow: random() < 0.2,
    ...pick([
      { dataBytes: pick([1, 2, 3, 4, 5, 16]) },
      { arch: 'skip' as const, dataBytes: pick([8, 16, 32]) },
      { lanes, dataBytes: (lanes * n) / 8 },
    ]),
  };
}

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
    const options = anyDecoder(seed);
    await expectCleanLint(generate(options), { yosys: false });
    await expectSoundDecoder(await buildDecoder(options));
  });

  it('decodes packets', async () => {
    const bare = anyDecoder(seed + 24);
    const options = { ...bare, packet: bare.dataBytes * [3, 21, 100][(seed >> 1) % 3] };
    await expectCleanLint(generate(options), { yosys: false });
    const decoder = await buildDecoder(options);
    await expectSoundPacketDecoder(decoder);
    for (const faults of span(2, 5)) await expectSafeUnderFaults(decoder, faults);
  });
});
