import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { removingAfterwards } from '../drafts.js';

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Where a write to `path` lands. Unlike realpath, it follows a link to a file yet to be made. */
function linkTarget(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return linkTarget(resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path)));
}

/** Writes a draft beside the file and renames it, so that a failed run changes nothing. */
export async function replaceFile(path: string, chunks: Chunks): Promise<void> {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old) fs.accessSync(path, fs.constants.W_OK);
  const target = linkTarget(path);
  const draft = join(fs.realpathSync.native(dirname(target)), `.binomix-${randomUUID()}.tmp`);
  await removingAfterwards(draft, async () => {
    const fd = fs.openSync(draft, 'wx', old ? 0o600 : 0o666);
    // Old content is given up only once the new is on the disk.
    await pipeline(chunks, fs.createWriteStream(draft, { fd, flush: old !== undefined }));
    if (old) fs.chmodSync(draft, old.mode & 0o777);
    fs.renameSync(draft, target);
  });
}
