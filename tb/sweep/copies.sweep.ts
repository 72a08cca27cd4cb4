// Cores with copies, over block sizes, windows, hash tables, architectures and buses.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SIDES } from '../../gen/design.js';
import { generate } from '../../gen/generate.js';
import { buildDevice } from '../../sim/device.js';
import {
  expectNoUnknowns,
  expectSoundCopyDecoder,
  expectSoundCopyEncoder,
} from '../gen/fitted/copies/checks.js';
import { buildDecoder } from '../gen/fitted/decoder/frame-checks.js';
import { buildEncoder, type EncoderOptions } from '../gen/fitted/encoder/checks.js';
import { expectStormWeathered } from '../gen/fitted/live/checks.js';
import { anyCopies, LOGIC16, LOGIC8 } from '../support/copies.js';
import { withNetlist } from '../support/netlist.js';
import { expectCleanLint } from '../support/rtl.js';

const SHAPES: Partial<EncoderOptions>[] = [
  {},
  { packet: 4096 },
  { arch: 'skip', dataBytes: 32, codeBytes: 4 },
  { dataBytes: 3, codeBytes: 1, packet: 99 },
  { arch: 'skip', dataBytes: 16, codeBytes: 7, packet: 64, anyKeep: true, resetLow: true },
];

const CORES = fc
  .sample(anyCopies, { numRuns: 15, seed: 1 })
  .map((profile, at): EncoderOptions => ({ profile, ...SHAPES[at % SHAPES.length] }));

describe.each([{ profile: LOGIC16, packet: 1024 }, ...CORES])('core %#', (options) => {
  it('is clean Verilog', () => expectCleanLint(generate(options), { yosys: false }));
  it('encodes', async () => expectSoundCopyEncoder(await buildEncoder(options)));
  it('decodes', async () => expectSoundCopyDecoder(await buildDecoder(options)));
});

it.each<Partial<EncoderOptions>>([
  { codeBytes: 1 },
  { arch: 'skip', dataBytes: 8, twoClocks: true },
])('a live logic8 with %j loses only whole packets, and counts them', async (options) => {
  const live = { profile: LOGIC8, live: true, packet: 256, fifo: 256, ...options };
  expect(await expectStormWeathered(await buildEncoder(live), 1, 200)).toBeGreaterThan(0);
});

describe('the iCE40 netlist of logic8', () => {
  const build: typeof buildDevice = async (core, side) =>
    buildDevice(await withNetlist(core, side), side);
  const options = { profile: LOGIC8 };

  it('encodes', async () => expectSoundCopyEncoder(await buildEncoder(options, build)));
  it('decodes', async () => expectSoundCopyDecoder(await buildDecoder(options, build)));
  it.each(SIDES)('keeps X off the outputs of its %s', async (side) =>
    expectNoUnknowns(await withNetlist(generate(options), side), side),
  );
});
