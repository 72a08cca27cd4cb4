import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { generate } from '../../gen/generate.js';
import { synthesize } from '../../synth/synthesize.js';
import { ROOT } from '../support/cli.js';

const DEFAULTS = { be32: {}, d2: { code: 'D2' } };

/** About 3% above what Yosys 0.23 gives. Raise one only for a change that is worth its cells. */
const LUT_BUDGETS = [
  { name: 'be32', side: 'encoder', luts: 2150, rams: 0 },
  { name: 'be32', side: 'decoder', luts: 3250, rams: 0 },
  { name: 'd2', side: 'encoder', luts: 1490, rams: 0 },
  { name: 'd2', side: 'decoder', luts: 485, rams: 16 },
];

describe('the default cores', () => {
  it('are all that rtl/ holds', () => {
    expect(readdirSync(join(ROOT, 'rtl')).sort()).toEqual(Object.keys(DEFAULTS));
  });

  it.each(Object.entries(DEFAULTS))('rtl/%s is fresh; `make rtl` writes it', (name, options) => {
    const folder = join(ROOT, 'rtl', name);
    const committed = readdirSync(folder).map((file) => [
      file,
      readFileSync(join(folder, file), 'utf8'),
    ]);
    expect(Object.fromEntries(committed)).toEqual(generate(options).files);
  });

  it.each(LUT_BUDGETS)(
    '$name $side stays within $luts LUTs',
    async ({ name, side, luts, rams }) => {
      const result = await synthesize(generate(DEFAULTS[name]), side, { seeds: [] });
      expect(result.luts).toBeLessThanOrEqual(luts);
      expect(result.luts, 'the budget has grown slack; lower it').toBeGreaterThan(0.8 * luts);
      expect(result.rams).toBeLessThanOrEqual(rams);
    },
  );
});
