// A user's data file, from the disk to the bytes that the core would see.
import { readBytes } from '../../model/input/read.js';
import {
  type Account,
  type InputOptions,
  type Layout,
  MAX_READING_BYTES,
  type Reading,
} from '../../model/input/reading.js';
import { inputName } from './file-errors.js';
import { blaming, readInput, type SizeLimit } from './files.js';

/** For a file in doubt: stop, or warn and take its own bytes. */
export type OnDoubt = 'stop' | 'warn';

export interface ExcerptPlan {
  /** A reading of no more than this is one excerpt, whole. */
  bytes: number;
  /** A longer one gives this many, evenly spread, that share the `bytes`. */
  count: number;
}

export interface Excerpts extends Account, Layout {
  /** Each starts at a row, or at a sample of the first channel. */
  excerpts: Uint8Array[];
  totalBytes: number;
}

/** Reads a file whole. `limit` is on the bytes that the core would see. */
export async function readData(
  path: string,
  options: InputOptions,
  { limit }: { limit: SizeLimit; onDoubt: OnDoubt },
): Promise<Reading> {
  const file = await readInput(path, limit);
  return blaming(path, () => readBytes(file, path, options));
}

export async function readExcerpts(
  path: string,
  options: InputOptions,
  plan: ExcerptPlan & { onDoubt: OnDoubt },
): Promise<Excerpts> {
  const limit = { bytes: MAX_READING_BYTES, of: 'a sample' };
  const { bytes, ...reading } = await readData(path, options, { ...plan, limit });
  return { ...reading, excerpts: [bytes.subarray(0, plan.bytes)], totalBytes: bytes.length };
}

/** Says on standard error, in one line, what was read and how. */
export function tellReading(path: string, { summary, warning }: Account): void {
  const name = inputName(path);
  console.error(
    warning ? `binomix: warning: ${name}: ${warning}` : `binomix: read ${name} as ${summary}`,
  );
}

/** For the commands whose usual input is raw bytes, which is no news. */
export function tellUnlessRaw(path: string, account: Account): void {
  if (account.format !== 'raw' || account.warning) tellReading(path, account);
}
