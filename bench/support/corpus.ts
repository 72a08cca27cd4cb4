import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { readSampleFiles } from '../../tools/files/sample-files.js';
import { quoted, UsageError } from '../../model/errors.js';

export interface CorpusFile {
  name: string;
  data: Uint8Array;
}

/** The files of a folder by name, without its README, its hidden files and its empty ones. */
export async function readCorpus(folder: string): Promise<CorpusFile[]> {
  const corpus: CorpusFile[] = [];
  for (const name of (await readdir(folder)).sort()) {
    const path = join(folder, name);
    if (/^(\.|readme)/i.test(name) || !(await stat(path)).isFile()) continue;
    const [{ bytes: data }] = await readSampleFiles([path], { as: 'raw' });
    if (data.length > 0) corpus.push({ name, data });
  }
  if (corpus.length === 0) {
    throw new UsageError(`${quoted(folder)} holds no data; name a folder of files to measure on`);
  }
  return corpus;
}
