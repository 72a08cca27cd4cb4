import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { removingAfterwards } from '../drafts.js';

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Where a write to `path` lands. Unlike realpath, it follows a link to a file yet to be made. */
export function landingOf(path: string): string {
  const folder = fs.realpathSync.native(dirname(path));
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink) return join(folder, basename(path));
  const target = fs.readlinkSync(path);
  // `resolve` would cancel a `..` against a link to a folder, which the system does not.
  return landingOf(isAbsolute(target) ? target : `${folder}${sep}${target}`);
}

/** Writes a draft beside the file and renames it, so that a failed run changes nothing. */
export async function replaceFile(path: string, chunks: Chunks): Promise<void> {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old) fs.accessSync(path, fs.constants.W_OK);
  const target = landingOf(path);
  const draft = join(dirname(target), `.binomix-${randomUUID()}.tmp`);
  await removingAfterwards(draft, async () => {
    const fd = fs.openSync(draft, 'wx', old ? 0o600 : 0o666);
    // Old content is given up only once the new is on the disk.
    await pipeline(chunks, fs.createWriteStream(draft, { fd, flush: old !== undefined }));
    if (old) fs.chmodSync(draft, old.mode & 0o777);
    fs.renameSync(draft, target);
  });
}
