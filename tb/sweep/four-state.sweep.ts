import { describe, it } from 'vitest';
import { SIDES } from '../../gen/design.js';
import { generate } from '../../gen/generate.js';
import { expectNoX, STALLS } from '../netlist/no-x.js';
import { withNetlist } from '../support/netlist.js';

describe.each(SIDES)('the %s under Icarus', (side) => {
  it.each([
    ['be32', {}],
    ['D2', { code: 'D2' }],
  ])('keeps X off its outputs, as the iCE40 netlist of %s', async (_, options) => {
    await expectNoX(await withNetlist(generate(options), side), side, [STALLS]);
  });
});
