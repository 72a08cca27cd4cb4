// Verilator knows only 0 and 1. Under Icarus, registers start as X, and so do unused inputs.
import { describe, it } from 'vitest';
import { SIDES } from '../../../gen/design.js';
import { generate } from '../../../gen/generate.js';
import { binomialScheme } from '../../../gen/options.js';
import { encodeFrame } from '../../../model/binomial/coders.js';
import { schemeTable } from '../../../model/binomial/scheme.js';
import { packRecords } from '../../../sim/block/block-records.js';
import { subjectOf } from '../../../sim/device.js';
import { testProfile } from '../../support/binomial-checks.js';
import {
  blocksOfEveryWeight,
  blocksToBytes,
  damagedFrames,
} from '../../support/binomial-frames.js';
import { buildIcarusDevice } from '../../support/icarus.js';
import { expectModel } from '../../support/rtl.js';

async function expectNoUnknowns(core, side, frames: Uint8Array[], blockLevel: boolean) {
  const device = await buildIcarusDevice(core, side, blockLevel);
  await expectModel(device, frames, { inputStall: 0.3, outputStall: 0.3 });
}

describe('serial cores under Icarus, after one clock of reset', () => {
  it.each([
    { method: 'ev', n: 31, dataBytes: 1, codeBytes: 1 },
    { method: 'be', n: 12, dataBytes: 3, codeBytes: 2 },
    { n: 9, profile: testProfile(9, 130) },
    { method: 'e', n: 9, k: 2 },
    { method: 'b', n: 6, k: 4 },
  ])('give no X: $method n = $n', async (options) => {
    const core = generate({ ...options, arch: 'serial' });
    const table = schemeTable(binomialScheme(options));
    const blocks = blocksOfEveryWeight(table.n, 1);
    const records = packRecords(
      core.manifest.block,
      blocks.map((value) => ({ value, length: 0, error: false })),
    );
    const codewords = subjectOf(core, true).expected('encoder', records).bytes;
    await expectNoUnknowns(core, 'encoder', [records], true);
    await expectNoUnknowns(core, 'decoder', [codewords], true);
    if (!core.manifest.stream) return;

    const data = [new Uint8Array(0), blocksToBytes(table.n, blocks), Uint8Array.of(1)];
    const damaged = damagedFrames(table, 10).filter((_, index) => index % 40 === 0);
    const frames = {
      encoder: data,
      decoder: [...data.map((d) => encodeFrame(table, d)), ...damaged],
    };
    for (const side of SIDES) await expectNoUnknowns(core, side, frames[side], false);
  });
});
