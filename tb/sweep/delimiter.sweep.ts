import { expect, test } from 'vitest';
import { generate } from '../../gen/generate.js';
import { synthesize } from '../../synth/synthesize.js';
import { describeIntegerCore } from '../gen/delimiter/checks.js';
import { describeMappedCore } from '../gen/delimiter/mapped-checks.js';

for (const options of [
  { code: 'D1', lanes: 4 },
  { code: 'D1,2', valueBits: 17 },
  { code: 'D1,3,4', valueBits: 8, lanes: 8, codeBytes: 32 },
  { code: 'D2', valueBits: 8, lanes: 2 },
  { code: 'D2,3', valueBits: 25, codeBytes: 5 },
  { code: 'D2,3,5' },
  { code: 'D2,4,6', valueBits: 9, lanes: 3 },
  { code: 'D3', valueBits: 31, codeBytes: 8 },
  { code: 'D8,9', valueBits: 8 },
  { code: 'D12', valueBits: 24 },
  { code: 'R1', lanes: 4 },
  { code: 'R1-inf', valueBits: 8, lanes: 5 },
  { code: 'R1,3-inf', valueBits: 17 },
  { code: 'R2', valueBits: 9, lanes: 2, codeBytes: 3 },
  { code: 'R2-inf', lanes: 3, codeBytes: 4 },
  { code: 'R2,3,5' },
  { code: 'R2,4-inf', valueBits: 20 },
  { code: 'R3-inf', valueBits: 16, lanes: 2 },
  { code: 'R6', valueBits: 13, lanes: 2 },
  { code: 'R8,14', valueBits: 8, lanes: 2 },
]) {
  describeIntegerCore(options);
}

for (const options of [
  { code: 'D1', valueBits: 48, delta: true, lanes: 4 },
  { code: 'D2', delta: true, signed: true, lanes: 2, codeBytes: 2 },
  { code: 'D2', valueBits: 33, signed: true },
  { code: 'D2,3,5', valueBits: 64, delta: true, signed: true, lanes: 8 },
  { code: 'D2,3', valueBits: 8, delta: true, lanes: 3 },
  { code: 'D8', valueBits: 41, signed: true },
  { code: 'R1-inf', valueBits: 8, signed: true, lanes: 5 },
  { code: 'R2-inf', valueBits: 64, delta: true },
  { code: 'R2,4-inf', valueBits: 33, delta: true, signed: true, lanes: 3 },
  { code: 'R8,14', valueBits: 8, delta: true, signed: true },
]) {
  describeMappedCore(options);
}

test.each(['D2', 'D2,3,5', 'R2-inf', 'R2,4-inf', 'R2,3,5'])(
  'at 20 bits, both cores of %s fit the HX8K, with the table in block RAM',
  async (code) => {
    const core = generate({ code, valueBits: 20 });
    const encoder = await synthesize(core, 'encoder', { seeds: [] });
    const decoder = await synthesize(core, 'decoder', { seeds: [] });
    expect([encoder.fits, decoder.fits]).toEqual([true, true]);
    expect(decoder.rams).toBeGreaterThan(0);
  },
);
