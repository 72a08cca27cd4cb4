// The manifest's hashes, by which a later run tells our files from those that the user edited.
import { createHash } from 'node:crypto';

export interface Hashes {
  /** Of every other file of the folder, by name. */
  sha256: Record<string, string>;
  /** The SHA-256 of all else in the manifest, as JSON without spaces. */
  seal: string;
}

export const manifestFile = (name: string): string => `${name}.manifest.json`;

export const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

/** `undefined` keeps a key out of JSON. */
export const sealOf = (manifest: object): string =>
  sha256(JSON.stringify({ ...manifest, seal: undefined }));

/** Writes the manifest into the files, with the hash of each. */
export function sealed<Manifest extends { name: string }>(
  described: Manifest,
  others: Record<string, string>,
): { manifest: Manifest & Hashes; files: Record<string, string> } {
  const own = manifestFile(described.name);
  const names = Object.keys(others).filter((file) => file !== own);
  const hashes = Object.fromEntries(names.sort().map((file) => [file, sha256(others[file])]));
  const unsealed = { ...described, sha256: hashes };
  const manifest = { ...unsealed, seal: sealOf(unsealed) };
  return { manifest, files: { ...others, [own]: `${JSON.stringify(manifest, null, 2)}\n` } };
}
