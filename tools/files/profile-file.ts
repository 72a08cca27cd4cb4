import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Profile } from '../../model/binomial/profile.js';
import { type AnyProfile, parseProfile } from '../../model/schemes/saved-profile.js';
import { blaming, readInput } from './files.js';

const SHIPPED = ['lean', 'sparse', 'logic8', 'logic16'];
const LIMIT = {
  bytes: 1 << 20,
  of: 'a profile',
  cure: 'make one with `binomix tune` or `binomix fit`',
};

/** A user's own file comes first, as scripts may rely on it. Only `sparse` never gave way. */
function isBuiltIn(name: string): boolean {
  if (!SHIPPED.includes(name)) return false;
  return name === 'sparse' || !statSync(name, { throwIfNoEntry: false })?.isFile();
}

function pathOf(name: string): string {
  if (!isBuiltIn(name)) return name;
  return fileURLToPath(new URL(`../../../profiles/${name}.json`, import.meta.url));
}

/** Loads a profile file. The names `lean`, `sparse`, `logic8` and `logic16` stand for built-in ones. */
export async function loadProfile<Expected extends AnyProfile = Profile>(
  path: string,
): Promise<Expected> {
  const saved = await readInput(pathOf(path), LIMIT);
  return blaming(path, () => parseProfile<Expected>(saved));
}
