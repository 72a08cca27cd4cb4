// The cores for samples under four-state logic, as RTL and as iCE40 netlists.
import { describe, it } from 'vitest';
import { SIDES } from '../../gen/design.js';
import { generate } from '../../gen/generate.js';
import { expectNoUnknowns } from '../gen/fitted/samples/checks.js';
import { samplesProfile, STEREO } from '../support/fitted.js';
import { withNetlist } from '../support/netlist.js';

const IN_RAM = samplesProfile(4, { sampleFormat: 's24le', channels: 6, zeroBits: 4 });

describe.each(SIDES)('the %s under Icarus agrees with the model, and shows no X', (side) => {
  it('as RTL, with its channels in RAM', () =>
    expectNoUnknowns(generate({ profile: IN_RAM }), side));

  it('as a netlist', async () => {
    await expectNoUnknowns(await withNetlist(generate({ profile: STEREO }), side), side);
  });
});
