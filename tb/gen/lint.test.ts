import { describe, expect, it } from 'vitest';
import { generate } from '../../gen/generate.js';
import { testProfile } from '../support/binomial-checks.js';
import { expectAnyTimescale, expectCleanLint } from '../support/rtl.js';

describe('the Verilog of parallel binomial cores', () => {
  it.each([
    {},
    { method: 'b', n: 2, k: 1 },
    { method: 'e', n: 9, k: 7 },
    { method: 'bg', n: 3, dataBytes: 5, codeBytes: 3 },
    { method: 'bv', n: 24, dataBytes: 1, codeBytes: 1 },
    { method: 'eg', n: 2, dataBytes: 32, codeBytes: 32 },
    { method: 'ev', n: 15, name: 'verilator_Core_7' },
    { profile: testProfile(5, 2) },
    { profile: testProfile(8, 1000) },
  ])('passes Verilator and Icarus, and has no latch: %j', (options) =>
    expectCleanLint(generate(options)),
  );

  it('passes Verilator and Icarus at n = 256', () =>
    expectCleanLint(generate({ method: 'bv', n: 256 }), { yosys: false }));

  it('would not pass with an unused signal or a latch', async () => {
    const core = generate({ method: 'e', n: 4, k: 2 });
    const file = 'e4k2_delay.v';
    const withLine = (line: string) => ({
      ...core,
      files: { ...core.files, [file]: core.files[file].replace('endmodule', `${line}\nendmodule`) },
    });
    await expect(expectCleanLint(withLine('wire idle = advance;'))).rejects.toThrow(/verilator/);
    const latch =
      '// verilator lint_off LATCH\nreg unused_q;\nalways @* if (advance) unused_q = early[0];';
    await expect(expectCleanLint(withLine(latch))).rejects.toThrow(/yosys/);
  });
});

describe('a core among the files of a design', () => {
  it.each([{ n: 4 }, { n: 4, arch: 'serial' }, { code: 'D2', valueBits: 8 }])(
    'passes with and without a timescale, in either order: %j',
    (options) => expectAnyTimescale(generate(options)),
  );
});
