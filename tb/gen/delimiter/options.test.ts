import { expect, test } from 'vitest';
import { generate } from '../../../gen/generate.js';
import { UsageError } from '../../../model/errors.js';
import { expectCleanLint } from '../../support/rtl.js';

test.each([
  ['D2', 'd2'],
  ['d2,3,5', 'd2_3_5'],
  ['R2-inf', 'r2_inf'],
  ['R2,4-inf', 'r2_4_inf'],
])('the cores of %s are named %s', (code, name) => {
  const { tops } = generate({ code }).manifest;
  expect(Object.keys(tops)).toEqual([`${name}_encoder`, `${name}_decoder`]);
});

test.each([
  [{ code: 'C1' }, /C1 is software only/],
  [{ code: 'Fib3' }, /Fib3 is software only/],
  [{ code: 'D2', valueBits: 7 }, /--value-bits must be .* 8 to 32/],
  [{ code: 'D2', valueBits: 33 }, /--value-bits must be .* 8 to 32/],
  [{ code: 'D2', valueBits: 64 }, /add --delta/],
  [{ code: 'D2', valueBits: 65, delta: true }, /--value-bits must be .* 8 to 64/],
  [{ signed: true }, /--signed does not apply to a binomial method/],
  [{ code: 'D2', lanes: 0 }, /--lanes must be/],
  [{ code: 'D2', codeBytes: 33 }, /--code-bytes must be/],
  [{ code: 'D2', n: 32 }, /-n does not go with --code/],
  [{ code: 'D2', arch: 'serial' }, /--arch serial is for binomial methods/],
  [{ code: 'D2', dataBytes: 8 }, /--data-bytes follows from/],
  [{ code: 'R1-inf' }, /lower --value-bits/],
])('%j is refused', (options, cause) => {
  expect(() => generate(options)).toThrow(cause);
  expect(() => generate(options)).toThrow(UsageError);
});

test('a table too large for the HX8K is announced', () => {
  expect(generate({ code: 'D2,3,5' }).warnings).toEqual([]);
  expect(generate({ code: 'D2,12' }).warnings).toEqual([expect.stringMatching(/kbit/)]);
});

// These take the templates' rarer branches: one value a byte, fields wider than a value, no runs to
// stretch, and a longer delimiter that no value has room for.
test.each([
  { code: 'D1', valueBits: 9, lanes: 8, codeBytes: 32 },
  { code: 'D8,9', valueBits: 8 },
  { code: 'R1-inf', valueBits: 8 },
  { code: 'R8,14', valueBits: 8, lanes: 2 },
])('%j is clean Verilog', (options) => expectCleanLint(generate(options), { yosys: false }));
