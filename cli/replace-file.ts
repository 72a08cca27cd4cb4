import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

const FATAL_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const drafts = new Set<string>();

function removeDrafts(): void {
  for (const draft of drafts) forget(draft);
}

function dieOf(signal: NodeJS.Signals): void {
  removeDrafts();
  process.kill(process.pid, signal);
}

/** The handlers stand only while a draft does: with one, Ctrl-C must wait for the event loop. */
function watch(draft: string): void {
  if (drafts.size === 0) {
    process.on('exit', removeDrafts);
    for (const signal of FATAL_SIGNALS) process.on(signal, dieOf);
  }
  drafts.add(draft);
}

function forget(draft: string): void {
  if (fs.existsSync(draft)) fs.rmSync(draft);
  drafts.delete(draft);
  if (drafts.size > 0) return;
  process.off('exit', removeDrafts);
  for (const signal of FATAL_SIGNALS) process.off(signal, dieOf);
}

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
  watch(draft);
  try {
    const fd = fs.openSync(draft, 'wx', old ? 0o600 : 0o666);
    // Old content is given up only once the new is on the disk.
    await pipeline(chunks, fs.createWriteStream(draft, { fd, flush: old !== undefined }));
    if (old) fs.chmodSync(draft, old.mode & 0o777);
    fs.renameSync(draft, target);
  } finally {
    forget(draft);
  }
}
