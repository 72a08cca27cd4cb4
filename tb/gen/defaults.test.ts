import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { generate } from '../../gen/generate.js';
import { ROOT } from '../support/cli.js';
import { LEAN } from '../support/fitted.js';

const DEFAULTS = { be32: {}, d2: { code: 'D2' }, lean16_skip: { profile: LEAN, arch: 'skip' } };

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
});
