// The flags of the core that a folder holds, so that a user need not type them again.
import fs from 'node:fs';
import { join } from 'node:path';
import { manifestFile } from '../../gen/folder/hashes.js';
import { type CoreFlags, coreOptions } from '../options/core-options.js';
import { parseManifest, textOf } from './standing-core.js';

function onlyNameIn(folder: string): string | undefined {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return undefined;
  const suffix = manifestFile('');
  const manifests = fs.readdirSync(folder).filter((file) => file.endsWith(suffix));
  return manifests.length === 1 ? manifests[0].slice(0, -suffix.length) : undefined;
}

/** There are none if `given` describes a core itself. Among several cores, --name chooses. */
export async function flagsOfFolder(folder: string, given: CoreFlags): Promise<CoreFlags> {
  if (given.profile !== undefined) return {};
  const { name = onlyNameIn(folder), ...others } = await coreOptions(given);
  if (name === undefined || Object.values(others).some((value) => value !== undefined)) return {};
  const file = join(folder, manifestFile(name));
  const options = parseManifest(fs.existsSync(file) ? textOf(file) : undefined, name)?.options;
  if (!options) return {};
  return { ...options, profile: options.profile && join(folder, `${name}.profile.json`) };
}
