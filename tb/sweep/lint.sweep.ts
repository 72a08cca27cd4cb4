// `make lint-rtl` runs this once with the system's tools and once with the newest.
import { it } from 'vitest';
import { generateDemo } from '../../gen/demo/demo.js';
import { generate } from '../../gen/generate.js';
import { BOARDS } from '../../synth/boards.js';
import { LINT_CORES } from '../gen/lint-cores.js';
import { expectAnyTimescale, expectCleanDemo, expectCleanLint } from '../support/rtl.js';

it.each(LINT_CORES)('%j is clean Verilog', (options) => expectCleanLint(generate(options)));

it('the default core goes with any timescale', () => expectAnyTimescale(generate()));

it('the board demo is clean Verilog', () =>
  expectCleanDemo(generateDemo(generate({ n: 16 }), 'encoder', BOARDS[0])));
