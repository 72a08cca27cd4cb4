// tb/sweep/live.sweep.ts has more cores, and the long storms.
import { beforeAll, describe, expect, it } from 'vitest';
import { generate } from '../../../../gen/generate.js';
import { crcStart } from '../../../../model/fitted/packets/format.js';
import { buildDevice } from '../../../../sim/device.js';
import { auditLink } from '../../../../sim/link/audit.js';
import { driveLink } from '../../../../sim/link/drive-link.js';
import { withFaultyOutput } from '../../../support/faults.js';
import { dataFor, LEAN, STEREO } from '../../../support/fitted.js';
import { expectModelInAnyTraffic } from '../../../support/rtl.js';
import { buildEncoder, type Encoder } from '../encoder/checks.js';
import { expectNoStarving, expectNothingLost, expectStormWeathered } from './checks.js';
import { LIVE_CORES } from './cores.js';
import { expectNoWaits, withSteadyBus } from './rates.js';

describe.each(Object.entries(LIVE_CORES))('a live encoder of %s', (_, options) => {
  let encoder: Encoder;
  beforeAll(async () => {
    encoder = await buildEncoder(options);
  });

  it('loses whole packets, and counts them, at any rates and resets', async () => {
    expect(await expectStormWeathered(encoder, 1, 80)).toBeGreaterThan(50);
  });

  it('loses nothing of the worst data while its link keeps up', () => expectNothingLost(encoder));
});

it('an overloaded link still carries mostly good packets', async () =>
  expectNoStarving(await buildEncoder(LIVE_CORES.bits)));

describe('the audit of a storm finds', () => {
  const faultIn = async (change = (run) => run, build = buildDevice) => {
    const encoder = await buildEncoder(LIVE_CORES.bits, build);
    const legs = [{ bytes: dataFor(LEAN, 1, 9000), linkRate: 0.1, drains: true }];
    const run = change(await driveLink(encoder.device, legs, { quietClocks: 300 }));
    return auditLink(encoder.device, legs, run, crcStart(LEAN)).mismatch;
  };

  it('a core whose numbers leave out the lost packets', async () => {
    const build = (core, side) => {
      const files = withFaultyOutput(
        core.files,
        'packet_dropper',
        'm_valid',
        'good && !is_header_q',
      );
      return buildDevice({ ...core, files }, side);
    };
    expect(await faultIn(undefined, build)).toMatch(/no later packet of the model/);
  });

  it('a packet that goes missing in silence', async () => {
    const dropped = (run) => ({ ...run, frames: run.frames.slice(1) });
    expect(await faultIn(dropped)).toMatch(/are missing .* and overflow counts/);
  });

  it('a flag on a packet that passes its CRC', async () => {
    const flagged = (run) => ({ ...run, frames: [{ ...run.frames[0], flagged: true }] });
    expect(await faultIn(flagged)).toMatch(/flagged, but passes its CRC/);
  });
});

describe('without --live', () => {
  it('packets of 64 bytes cost a sample core no clock, on any data', () =>
    expectNoWaits(withSteadyBus({ profile: STEREO, packet: 64 })));

  it('two clocks give a FIFO that stalls its source', async () => {
    const { device } = await buildEncoder({ profile: LEAN, twoClocks: true, fifo: 64 });
    const frames = [0, 1, 700, 33, 2000].map((bytes) => dataFor(LEAN, bytes, bytes));
    await expectModelInAnyTraffic(device, frames);
    for (const clockRatio of [0.13, 7.7]) {
      const legs = frames.map((bytes) => ({ bytes, clockRatio, linkRate: 0.1, drains: true }));
      const run = await driveLink(device, legs, { quietClocks: 300 });
      const expected = frames.map((bytes) => device.subject.expected('encoder', bytes).bytes);
      expect(run.frames.map(({ bytes }) => bytes)).toEqual(expected);
    }
  });
});

describe('a mix that cannot be built is refused, with the nearest that can', () => {
  const live = { profile: LEAN, packet: 1024, live: true };

  it.each([
    [{ profile: LEAN, live: true }, /nearest that works is --live --packet 1024/],
    [{ ...live, fifo: 3000 }, /nearest that works is --fifo 4096/],
    [{ ...live, fifo: 8 }, /nearest that works is --fifo 64/],
    [{ ...live, fifo: 1 << 21 }, /nearest that works is --fifo 1048576/],
    [{ ...live, anyKeep: true }, /nearest that works is --live without it/],
    [{ profile: LEAN, fifo: 1024 }, /--live or of --two-clocks/],
    [{ method: 'be', live: true }, /--live needs a version-2 profile: --profile lean/],
    [{ code: 'D2', twoClocks: true }, /--two-clocks needs a version-2 profile/],
  ])('case %#', (options, cause) => expect(() => generate(options)).toThrow(cause));
});
