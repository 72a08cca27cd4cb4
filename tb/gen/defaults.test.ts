import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { sha256 } from '../../gen/folder/hashes.js';
import { generate } from '../../gen/generate.js';
import { KINDS } from '../../model/fitted/kind.js';
import { loadProfile } from '../../tools/files/profile-file.js';
import { ROOT } from '../support/cli.js';
import { LOGIC8 } from '../support/copies.js';
import { groupsProfile, LEAN, STEREO } from '../support/fitted.js';
import { picturesProfile } from '../support/pictures.js';

const DEFAULTS = { be32: {}, d2: { code: 'D2' }, lean16_skip: { profile: LEAN, arch: 'skip' } };

/** Too many to commit whole, so each file of these is pinned by its hash. */
const PINNED = {
  serial: { method: 'ev', n: 31, arch: 'serial' },
  tuned: { profile: await loadProfile(join(ROOT, 'profiles/sparse.json')) },
  reverse: { code: 'R2-inf' },
  bits: { profile: LEAN },
  lanes: { profile: LEAN, lanes: 4 },
  live: { profile: LEAN, packet: 1024, live: true, twoClocks: true },
  samples: { profile: STEREO },
  groups: { profile: groupsProfile(0), lanes: 4 },
  pictures: { profile: picturesProfile(0) },
  copies: { profile: LOGIC8 },
};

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

describe('the pinned cores', () => {
  it('have every kind among them', () => {
    expect(Object.keys(PINNED)).toEqual(expect.arrayContaining(Object.keys(KINDS)));
  });

  it.each(Object.entries(PINNED))(
    '%s is unchanged; `make rtl` pins it again',
    async (name, options) => {
      const lines = Object.entries(generate(options).files)
        .filter(([file]) => /\.[vch]$/.test(file))
        .map(([file, text]) => `${file} ${sha256(text).slice(0, 16)}\n`);
      await expect(lines.sort().join('')).toMatchFileSnapshot(`pinned/${name}.txt`);
    },
  );
});
