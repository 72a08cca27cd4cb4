// A generated core as a folder on disk.
import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Side, StreamTop } from '../../gen/design.js';
import { manifestFile, sealed } from '../../gen/folder/hashes.js';
import type { GeneratedCore, Manifest } from '../../gen/generate.js';
import { DataError, quoted, UsageError } from '../../model/errors.js';
import { formatProfile, parseProfile } from '../../model/schemes/saved-profile.js';
import { counted } from '../../model/wording.js';
import { fileError, fileRefusal } from '../../tools/files/file-errors.js';
import { isInput, readInput } from '../../tools/files/files.js';
import { cacheFolder, inScratchFolder, writeFiles } from '../../tools/folders.js';
import { MAX_FILE_BYTES, parseManifest, standingCore, textOf } from './standing-core.js';

export interface FolderOptions {
  /** Also replaces files that the user wrote or edited; but never an input of this run. */
  force?: boolean;
}

interface Plan {
  written: Record<string, string>;
  /** What this name had under other options. */
  removed: string[];
  /** Those to be lost that may hold an edit which does not show. */
  unsure: string[];
}

const SOURCE_LIMIT = { bytes: MAX_FILE_BYTES, of: 'a file of a core' };

function checkReplaceable(path: string): void {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw fileRefusal('write', quoted(path), 'EISDIR');
  if (isInput(path)) {
    throw new UsageError(`${quoted(path)} is also an input; choose another -o or --name`);
  }
  if (stats) fs.accessSync(path, fs.constants.W_OK);
}

/** Refuses a hopeless folder before the work for it is done. */
export function checkCoreFolder(folder: string): void {
  if (folder === '' || folder === '-') {
    throw new UsageError('a core is several files; give -o a folder');
  }
  let nearest = resolve(folder);
  while (!fs.existsSync(nearest)) nearest = dirname(nearest);
  try {
    // On a file, this fails just as the writing would.
    fs.mkdirSync(fs.statSync(nearest).isDirectory() ? nearest : folder, { recursive: true });
    fs.accessSync(nearest, fs.constants.W_OK);
  } catch (error) {
    throw fileError(error, 'write into', quoted(folder));
  }
}

/** `gen --profile NAME.profile.json -o .` reads the file that it would write, and can leave it be. */
function isSameProfile(path: string, profileText: string): boolean {
  try {
    return formatProfile(parseProfile(fs.readFileSync(path))) === profileText;
  } catch (error) {
    if (error instanceof DataError || error instanceof UsageError) return false;
    throw error;
  }
}

function userFileRefusal(path: string, isEdited: boolean, others: number): UsageError {
  const cause = isEdited
    ? 'was changed after binomix wrote it'
    : "is not listed in this core's manifest";
  const more = others > 0 ? `, and ${counted(others, 'other file')} would be lost too` : '';
  return new UsageError(
    `${quoted(path)} ${cause}${more}; nothing is written: move it, choose another -o or --name, or give it up with --force`,
  );
}

/** What a write would do. Throws if that would lose anything of the user's. */
function planFor(folder: string, core: GeneratedCore, { force }: FolderOptions): Plan {
  const { name } = core.manifest;
  const { files: written } = sealed(core.manifest, core.files);
  if (!fs.existsSync(folder)) return { written, removed: [], unsure: [] };
  const pathOf = (file: string): string => join(folder, file);
  const profile = `${name}.profile.json`;
  if (profile in written && isInput(pathOf(profile)) && textOf(pathOf(profile)) !== undefined) {
    if (isSameProfile(pathOf(profile), written[profile])) delete written[profile];
  }
  const replaced = Object.keys(written).filter((file) =>
    fs.lstatSync(pathOf(file), { throwIfNoEntry: false }),
  );
  for (const file of replaced) checkReplaceable(pathOf(file));

  const standing = standingCore(folder, name);
  // NAME.profile.json is not among these, and stays, since stored data may need it.
  const removed = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.startsWith(`${name}_`))
    .map((entry) => entry.name)
    .filter((file) => !(file in written) && !isInput(pathOf(file)))
    .filter((file) => standing.judge(file, textOf(pathOf(file))) !== 'foreign');
  const changed = [...replaced, ...removed]
    .map((file) => ({ file, text: textOf(pathOf(file)) }))
    .filter(({ file, text }) => text === undefined || text !== written[file]);
  const lost = changed
    .map(({ file, text }) => ({ file, verdict: standing.judge(file, text) }))
    .filter(({ verdict }) => verdict !== 'unchanged');
  if (lost.length > 0 && !force) {
    const [{ file, verdict }] = lost;
    throw userFileRefusal(pathOf(file), verdict === 'edited', lost.length - 1);
  }
  const unsure = standing.mayMissEdits && !force ? changed.map(({ file }) => file) : [];
  return { written, removed, unsure };
}

/** Where the cache cannot take them, the folder is written all the same. */
function keepCopies(folder: string, files: string[]): void {
  const doubt = `${quoted(folder)} is from a release with no hashes, so an edit may not have shown`;
  try {
    fs.mkdirSync(cacheFolder(), { recursive: true });
    const copies = fs.mkdtempSync(join(cacheFolder(), 'replaced-'));
    for (const file of files) fs.copyFileSync(join(folder, file), join(copies, file));
    console.error(`binomix: ${doubt}; its old files are kept in ${quoted(copies)}`);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    console.error(`binomix: warning: ${doubt}, and the cache could keep no copy (${code})`);
  }
}

/** Refuses, before the core is checked, what `writeCoreFolder` would refuse. */
export function checkCoreFiles(folder: string, core: GeneratedCore, options: FolderOptions): void {
  try {
    planFor(folder, core, options);
  } catch (error) {
    throw fileError(error, 'write into', quoted(folder));
  }
}

/** Writes every file aside first, so that a failed run leaves the folder as it was. */
export async function writeCoreFolder(
  folder: string,
  core: GeneratedCore,
  options: FolderOptions = {},
): Promise<void> {
  checkCoreFolder(folder);
  let created: string | undefined;
  try {
    const { written, removed, unsure } = planFor(folder, core, options);
    if (unsure.length > 0) keepCopies(folder, unsure);
    created = fs.mkdirSync(folder, { recursive: true });
    await inScratchFolder(async (draft) => {
      await writeFiles(draft, written);
      for (const file of removed) fs.rmSync(join(folder, file));
      for (const file of Object.keys(written)) fs.renameSync(join(draft, file), join(folder, file));
    }, folder);
  } catch (error) {
    if (created) fs.rmSync(created, { recursive: true });
    throw fileError(error, 'write into', quoted(folder));
  }
}

/** Undefined unless a saved manifest lists plain Verilog files for the very core that `core` is. */
function savedTops(saved: Manifest | undefined, core: Manifest): Manifest['tops'] | undefined {
  const hardware = ({ options, tops }: Manifest): unknown =>
    JSON.parse(JSON.stringify({ ...options, wrap: undefined, tops: Object.keys(tops) }));
  if (!saved || !isDeepStrictEqual(hardware(saved), hardware(core))) return undefined;
  const isList = (files: unknown): boolean =>
    Array.isArray(files) && files.every((file) => /^\w+\.v$/.test(file));
  return Object.values(saved.tops).every(isList) ? saved.tops : undefined;
}

/** Another release's pipeline may be of another length. */
function savedLatencies(saved: Manifest | undefined, { stream }: Manifest): Manifest['stream'] {
  const topOf = (side: Side, top: StreamTop): StreamTop => {
    const latency = saved?.stream?.[side]?.latency;
    return typeof latency === 'number' ? { ...top, latency } : top;
  };
  return (
    stream && {
      ...stream,
      encoder: topOf('encoder', stream.encoder),
      decoder: topOf('decoder', stream.decoder),
    }
  );
}

/** The core with its Verilog as it now stands in `folder`: edited, or from an earlier release. */
export async function withSourcesFrom(folder: string, core: GeneratedCore): Promise<GeneratedCore> {
  const { manifest } = core;
  const read = async (file: string): Promise<string> =>
    new TextDecoder().decode(await readInput(join(folder, file), SOURCE_LIMIT));
  const list = manifestFile(manifest.name);
  const saved = parseManifest(
    fs.existsSync(join(folder, list)) ? await read(list) : '',
    manifest.name,
  );
  const tops = fs.existsSync(folder) ? savedTops(saved, manifest) : manifest.tops;
  if (!tops) {
    throw new UsageError(
      `${quoted(folder)} does not hold this core; give the options that its data sheet names`,
    );
  }
  const files = { ...core.files };
  for (const file of new Set(Object.values(tops).flat())) files[file] = await read(file);
  return {
    ...core,
    files,
    manifest: { ...manifest, tops, stream: savedLatencies(saved, manifest) },
  };
}
