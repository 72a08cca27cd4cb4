import { expect, it } from 'vitest';
import { generate } from '../../gen/generate.js';
import { nameWarnings } from '../../gen/name.js';
import { LINT_CORES } from './lint-cores.js';

it('warns of a name that can collide, with the module and the cure', () => {
  expect(generate({ n: 10, name: 'c_block' }).warnings).toEqual([
    expect.stringMatching(/c_block and c .* c_block_encoder; .* not end in _block$/),
  ]);
});

it.each(['c', 'block', 'block_c', 'c_blocks', 'cblock', 'c_bit'])('does not warn of %s', (name) => {
  expect(nameWarnings(name)).toEqual([]);
});

it('warns of every name under which two cores define one module', () => {
  const files = LINT_CORES.flatMap((options) =>
    Object.values(generate({ ...options, name: 'c' }).manifest.tops).flat(),
  );
  const modules = [...new Set(files)];
  const colliding = modules.flatMap((long) =>
    modules
      .map((short) => short.slice('c'.length))
      .filter((ending) => long.endsWith(ending) && long !== `c${ending}`)
      .map((ending) => long.slice(0, -ending.length)),
  );
  expect(colliding).toContain('c_block');
  expect(colliding.filter((name) => nameWarnings(name).length === 0)).toEqual([]);
});
