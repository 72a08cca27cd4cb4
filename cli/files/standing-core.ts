// The core that a folder holds already: which files are its, and whether they are as we wrote them.
import fs from 'node:fs';
import { join } from 'node:path';
import { manifestFile, sealOf, sha256 } from '../../gen/folder/hashes.js';
import { generate, type Manifest } from '../../gen/generate.js';
import { DataError, UsageError } from '../../model/errors.js';
import { isSigned, looksUnedited } from './earlier-releases.js';

export type Verdict = 'unchanged' | 'edited' | 'foreign';

export interface StandingCore {
  /** Whether an edit may pass for unchanged. */
  mayMissEdits?: boolean;
  /** `text` is undefined for what cannot be a file of ours. */
  judge(file: string, text: string | undefined): Verdict;
}

/** No file of ours is larger. */
export const MAX_FILE_BYTES = 1 << 26;

/** A folder is written, copied or checked out within this time. FAT rounds to two seconds. */
const SAME_TIME_MS = 2500;

/** With the line ends that we write, since git on Windows changes them. */
export function textOf(path: string): string | undefined {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size > MAX_FILE_BYTES) return undefined;
  return fs.readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
}

export function parseManifest(text: string | undefined, name: string): Manifest | undefined {
  try {
    const saved = JSON.parse(text ?? '') as Partial<Manifest> | null;
    const isOurs = saved?.format === 'binomix-manifest' && saved.name === name;
    return isOurs && saved.tops && saved.options ? (saved as Manifest) : undefined;
  } catch {
    return undefined;
  }
}

const verdict = (isUnchanged: boolean): Verdict => (isUnchanged ? 'unchanged' : 'edited');

function byHashes(manifest: Manifest): StandingCore {
  return {
    judge(file, text) {
      if (file === manifestFile(manifest.name)) return verdict(sealOf(manifest) === manifest.seal);
      if (!Object.hasOwn(manifest.sha256, file)) return 'foreign';
      return verdict(text !== undefined && sha256(text) === manifest.sha256[file]);
    },
  };
}

function filesToday({ options }: Manifest): Record<string, string | undefined> {
  try {
    return generate(options).files;
  } catch (error) {
    if (error instanceof UsageError || error instanceof DataError) return {};
    throw error;
  }
}

/** For a folder from a release that wrote no hashes. */
function byTextAndTime(folder: string, manifest: Manifest): StandingCore {
  const { name, options, tops } = manifest;
  const timeOf = (file: string): number => fs.statSync(join(folder, file)).mtimeMs;
  const latest = timeOf(manifestFile(name)) + SAME_TIME_MS;
  const suffixes = [
    ...['.f', '.md', '.core'],
    ...(options.profile ? ['.profile.json'] : []),
    ...(options.profile?.version === 2 ? ['_decode.c', '_decode.h', '_main.c'] : []),
  ];
  const listed = [...Object.values(tops).flat(), ...suffixes.map((suffix) => name + suffix)];
  const today = filesToday(manifest);
  return {
    mayMissEdits: true,
    judge(file, text) {
      if (file === manifestFile(name)) return 'unchanged';
      if (text === undefined) return 'foreign';
      if (text === today[file]) return 'unchanged';
      const isOfDemo = file.endsWith('.v')
        ? isSigned(text, name)
        : file === `${name}_demo.f` && text.includes(`\n${name}_demo.v\n`);
      if (!listed.includes(file) && !isOfDemo) return 'foreign';
      return verdict(looksUnedited(file, text, manifest) && timeOf(file) <= latest);
    },
  };
}

export function standingCore(folder: string, name: string): StandingCore {
  const manifest = parseManifest(textOf(join(folder, manifestFile(name))), name);
  if (!manifest) return { judge: () => 'foreign' };
  return manifest.sha256 ? byHashes(manifest) : byTextAndTime(folder, manifest);
}
