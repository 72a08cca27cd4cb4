import { fileURLToPath } from 'node:url';
import { parseProfile, type Profile } from '../model/binomial/profile.js';
import { DataError, quoted } from '../model/errors.js';
import { readInput } from './files.js';

const SHIPPED_PROFILE = fileURLToPath(new URL('../../profiles/sparse.json', import.meta.url));
const MAX_PROFILE_BYTES = 1 << 20;

/** Loads a profile file. The name `sparse` stands for the one that ships with binomix. */
export async function loadProfile(path: string): Promise<Profile> {
  const saved = await readInput(path === 'sparse' ? SHIPPED_PROFILE : path, {
    bytes: MAX_PROFILE_BYTES,
    of: 'a profile',
  });
  try {
    return parseProfile(saved);
  } catch (error) {
    throw error instanceof DataError ? new DataError(`${quoted(path)}: ${error.message}`) : error;
  }
}
