// The data sheets' claims of block RAM, from gen/parts/cost/memory.ts.
import { expect, it } from 'vitest';
import { generate } from '../../gen/generate.js';
import { TARGETS } from '../../synth/targets.js';
import { mapToCells } from '../../synth/yosys.js';
import { testProfile } from '../support/binomial-checks.js';

const FAMILIES = ['ice40-hx8k', 'ecp5', 'xc7'] as const;

it.each([
  ['byte_table', { code: 'D2' }, FAMILIES],
  ['weight_rom', { method: 'eg', n: 6, arch: 'serial' }, FAMILIES],
  ['delay_line', { profile: testProfile(32, 160) }, ['ice40-hx8k']],
  ['delay_line', { profile: testProfile(32, 4096) }, FAMILIES],
])('the %s of %j is block RAM on %j', async (part, options, expected) => {
  const top = `c_${part}`;
  const sources = { [`${top}.v`]: generate({ ...options, name: 'c' }).files[`${top}.v`] };
  const inferred = [];
  for (const family of FAMILIES) {
    if ((await mapToCells(top, sources, TARGETS[family])).rams > 0) inferred.push(family);
  }
  expect(inferred).toEqual(expected);
});
