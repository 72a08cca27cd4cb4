// What is synthesized is what was simulated: the RTL's own checks, run on the synth_ice40 netlists.
import { afterAll, expect, it, vi } from 'vitest';
import { describeIntegerCore } from '../gen/delimiter/checks.js';
import { buildCore, expectRoundTrip, expectSoundStreamCore } from '../support/binomial-checks.js';

const replaced = vi.hoisted(() => []);

// Every device that the checks build in this file is a netlist.
vi.mock('../../sim/device.js', async (importOriginal) => {
  const original = await importOriginal();
  const { withNetlist } = await import('../support/netlist.js');
  const buildDevice = async (core, side) => {
    const netlist = await withNetlist(core, side);
    expect(netlist.files['netlist.v']).toContain('SB_LUT4');
    replaced.push(`${core.manifest.name}_${side}`);
    return original.buildDevice(netlist, side);
  };
  return { ...original, buildDevice };
});

afterAll(() => expect(replaced.length, 'netlists in place of RTL').toBeGreaterThan(0));

it('the netlists of be32 pass every check of a stream core', async () => {
  const built = await buildCore({});
  expect(replaced).toEqual(['be32_encoder', 'be32_decoder']);
  await expectSoundStreamCore(built);
  await expectRoundTrip(built, [built.encoder.subject.sample(1).data.slice(0, 1 << 14)]);
});

describeIntegerCore({ code: 'D2' });
