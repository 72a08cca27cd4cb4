// From a user's file to the bytes that the core would see.
import { DataError } from '../errors.js';
import { locateNpy } from './binary/npy.js';
import type { StoredArray } from './binary/stored-array.js';
import { locateWav } from './binary/wav.js';
import { contentOf, RAW, requireOptionsFit } from './content.js';
import { formatOf, headText } from './format.js';
import {
  type Account,
  Doubt,
  hasInputOptions,
  type InputOptions,
  type Layout,
  type Reading,
} from './reading.js';
import { NumeralReader } from './text/numerals.js';
import { describeWords, forCore, isVerbatim } from './words.js';

/** For a file in doubt, or damaged: stop, or warn and take its own bytes. */
export type OnDoubt = 'stop' | 'warn';

/** A stretch of a file that the core would see just as it is. */
export interface Span extends Account, Layout {
  offset: number;
  length: number;
}

/** Text that is taken as it stands may be numbers that were not recognised, so that is said. */
function rawName(head: Uint8Array, { as }: InputOptions): string {
  // Erased flash has no control character either, but nothing to read.
  const isText = !as && /[!-~]/.test(headText(head) ?? '');
  return isText ? `${RAW.what}: text of no known format` : RAW.what;
}

async function readStrictly(
  file: Uint8Array,
  name: string,
  options: InputOptions,
): Promise<Reading> {
  const format = await formatOf(file, name, options);
  if (format === 'list' && !(options.as ?? options.samples ?? options.radix)) {
    throw new Doubt(
      'it is a list of numbers of no stated width; give --samples, such as u8 or s16le, or --radix for the width of the digits',
    );
  }
  const content = await contentOf(file, name, format, options);
  const words =
    content instanceof NumeralReader ? content.words() : forCore(content, options.samples);
  const what = format === 'raw' ? rawName(file, options) : words.what;
  return { format, bytes: words.bytes, ...describeWords({ ...words, what }, options) };
}

/** Its `name` may tell a file's radix. A reading that the options asked for is never given up. */
export async function readBytes(
  file: Uint8Array,
  name: string,
  options: InputOptions = {},
  onDoubt: OnDoubt = 'stop',
): Promise<Reading> {
  try {
    return await readStrictly(file, name, options);
  } catch (error) {
    if (!(error instanceof DataError) || options.as === 'raw') throw error;
    if (onDoubt === 'stop' || hasInputOptions(options)) {
      error.message += "; --as raw takes the file's own bytes";
      throw error;
    }
    const warning = `took its own bytes, as --as raw does, but ${error.message}`;
    return { format: 'raw', summary: RAW.what, bytes: file, warning };
  }
}

/**
 * Finds the core's bytes from a file's `head` alone, if they need no work, so that a large file
 * need not be read whole. Whatever is wrong with the file, `readBytes` will say.
 */
export async function findSpan(
  head: Uint8Array,
  fileBytes: number,
  name: string,
  options: InputOptions,
): Promise<Span | undefined> {
  const format = await formatOf(head, name, options);
  let array: StoredArray = { ...RAW, what: rawName(head, options), offset: 0, length: fileBytes };
  try {
    requireOptionsFit(format, options);
    if (format === 'wav') array = locateWav(head, fileBytes, options);
    else if (format === 'npy') array = locateNpy(head, fileBytes, options);
    else if (format !== 'raw') return undefined;
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
  if (array.arrange || !isVerbatim(array.type, options.samples)) return undefined;
  return { format, offset: array.offset, length: array.length, ...describeWords(array, options) };
}
