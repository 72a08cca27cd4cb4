// Live cores in four-state logic, as written and as Yosys maps them to an iCE40, block RAM and all.
import { describe, expect, it } from 'vitest';
import type { FittedOptions } from '../gen/fitted/built-side.js';
import { buildEncoder } from '../gen/fitted/encoder/checks.js';
import { expectHonestLink, stormLegs } from '../gen/fitted/live/checks.js';
import { LIVE_CORES } from '../gen/fitted/live/cores.js';
import { buildIcarusDevice } from '../support/icarus.js';
import { withNetlist } from '../support/netlist.js';

/** A netlist has no wire with the FIFO's fill, so the driver is told of no FIFO. */
async function buildNetlist(core, side) {
  const { manifest, ...mapped } = await withNetlist(core, side);
  const encoder = { ...manifest.stream.encoder, fifoBytes: undefined };
  return buildIcarusDevice({ ...mapped, manifest: { ...manifest, stream: { encoder } } }, side);
}

async function expectNoXInStorm(options: FittedOptions, build) {
  const encoder = await buildEncoder(options, build);
  const { gaps } = await expectHonestLink(encoder, stormLegs(encoder, 1, 20), { quietClocks: 300 });
  expect(gaps).toBeGreaterThan(0);
}

const SMALL = { ...LIVE_CORES.bits, fifo: 64, packet: 16 };

describe('a storm gives no X, and no wrong packet', () => {
  it.each(Object.entries(LIVE_CORES))('in the Verilog for %s', (_, options) =>
    expectNoXInStorm({ ...options, fifo: 64 }, buildIcarusDevice),
  );

  it.each([
    ['one clock', SMALL],
    ['two clocks and a FIFO in front', { ...SMALL, twoClocks: true, dataBytes: 4 }],
  ])('in a netlist with %s', (_, options) => expectNoXInStorm(options, buildNetlist));
});
