// Working folders for tools: scratch folders, and a cache of results by content.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { quoted, UsageError } from '../model/errors.js';
import { removingAfterwards } from './drafts.js';

/** Runs `work` in a new folder, which is removed afterwards. */
export async function inScratchFolder<Result>(
  work: (folder: string) => Promise<Result>,
  parent: string = tmpdir(),
): Promise<Result> {
  const folder = await mkdtemp(join(parent, 'binomix-'));
  return removingAfterwards(folder, () => work(folder));
}

export async function writeFiles(folder: string, files: Record<string, string>): Promise<void> {
  for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text);
}

export function cacheFolder(): string {
  const { BINOMIX_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(BINOMIX_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'binomix'));
}

async function fillEntry(entry: string, fill: (folder: string) => Promise<void>): Promise<void> {
  await mkdir(cacheFolder(), { recursive: true }).catch((error: NodeJS.ErrnoException) => {
    throw new UsageError(
      `cannot make the cache folder ${quoted(cacheFolder())} (${error.code}); set BINOMIX_CACHE to another`,
    );
  });
  await inScratchFolder(async (folder) => {
    await fill(folder);
    // The entry appears whole or not at all. If another run was first, its entry is as good.
    await rename(folder, entry).catch((error: unknown) => {
      if (!existsSync(entry)) throw error;
    });
  }, cacheFolder());
}

const filling = new Map<string, Promise<void>>();

/** The cache's folder for `inputs`, which must hold all that `fill` depends on. */
export async function cached(
  kind: string,
  inputs: unknown,
  fill: (folder: string) => Promise<void>,
): Promise<string> {
  const hash = createHash('sha256').update(JSON.stringify(inputs)).digest('hex').slice(0, 24);
  const entry = join(cacheFolder(), `${kind}-${hash}`);
  if (!existsSync(entry)) {
    const job = filling.get(entry) ?? fillEntry(entry, fill).finally(() => filling.delete(entry));
    filling.set(entry, job);
    await job;
  }
  return entry;
}
