import { fileURLToPath } from 'node:url';
import { parseProfile, type Profile } from '../../model/binomial/profile.js';
import { blaming, readInput } from './files.js';

const SHIPPED_PROFILE = fileURLToPath(new URL('../../../profiles/sparse.json', import.meta.url));
const LIMIT = { bytes: 1 << 20, of: 'a profile', cure: 'make one with `binomix tune`' };

/** Loads a profile file. The name `sparse` stands for the one that ships with binomix. */
export async function loadProfile(path: string): Promise<Profile> {
  const saved = await readInput(path === 'sparse' ? SHIPPED_PROFILE : path, LIMIT);
  return blaming(path, () => parseProfile(saved));
}
