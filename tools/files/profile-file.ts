import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Profile } from '../../model/binomial/profile.js';
import { type AnyProfile, parseProfile } from '../../model/schemes/saved-profile.js';
import { blaming, readInput } from './files.js';

const SHIPPED = ['lean', 'sparse'];
const LIMIT = {
  bytes: 1 << 20,
  of: 'a profile',
  cure: 'make one with `binomix tune` or `binomix fit`',
};

/** A user's own file named lean comes first, as scripts may rely on it. */
function pathOf(name: string): string {
  const isOwnFile = name === 'lean' && statSync(name, { throwIfNoEntry: false })?.isFile();
  if (!SHIPPED.includes(name) || isOwnFile) return name;
  return fileURLToPath(new URL(`../../../profiles/${name}.json`, import.meta.url));
}

/** Loads a profile file. The names `lean` and `sparse` stand for those that ship with binomix. */
export async function loadProfile<Expected extends AnyProfile = Profile>(
  path: string,
): Promise<Expected> {
  const saved = await readInput(pathOf(path), LIMIT);
  return blaming(path, () => parseProfile<Expected>(saved));
}
