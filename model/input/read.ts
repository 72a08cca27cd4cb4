// From a user's file to the bytes that the core would see.
import { type ByteFlow, type ByteSource, gathered } from '../byte-source.js';
import { DataError } from '../errors.js';
import { foreignKind } from './binary/foreign.js';
import { contentOf, RAW } from './content.js';
import { formatOf, HEAD_BYTES, headText } from './format.js';
import {
  type Account,
  Doubt,
  EMPTY_WARNING,
  hasInputOptions,
  type InputOptions,
  joinWarnings,
  type Layout,
  type Reading,
  requireReadingSize,
} from './reading.js';
import { numbersDoubt } from './text/list.js';
import { NumeralReader } from './text/numerals.js';
import { describeWords, forCore, isVerbatim, lazily, type LazyWords, loaded } from './words.js';

const MEMORY_NAME = /\.(hex|mcs|mem[bh]?|coe|mif|srec|s19|s28|s37|mot)$/i;

/** For a file in doubt, or damaged: stop, or warn and take its own bytes. */
export type OnDoubt = 'stop' | 'warn';

/** Raw bytes, captures and most arrays are still in the file. */
export interface OpenReading extends Account, Layout {
  data: ByteSource | ByteFlow;
}

/** Text that is taken as it stands may be numbers that were not recognised, so that is said. */
function rawName(file: ByteSource, { as }: InputOptions): string {
  // Erased flash has no control character either, but nothing to read.
  const isText = !as && /[!-~]/.test(headText(file) ?? '');
  return isText ? `${RAW.what}: text of no known format` : RAW.what;
}

/** Throws if the file's own bytes are unlikely to be meant, and warns if they may not be. */
function rawDoubt(file: ByteSource, name: string, options: InputOptions): string | undefined {
  const foreign = foreignKind(file);
  if (foreign) throw new Doubt(foreign);
  const text = headText(file);
  if (text === undefined) return undefined;
  if (/^\s*$/.test(text) && file.length < HEAD_BYTES) return EMPTY_WARNING;
  const isMemory = MEMORY_NAME.test(name);
  const unread = numbersDoubt(text, isMemory || /\.[ct]sv$/i.test(name));
  // Text is no samples, so the user who names their format takes the numbers to be read.
  if (unread && (isMemory || (options.samples ?? options.radix))) throw new Doubt(unread);
  return unread && `took its own bytes, as --as raw does, but ${unread}`;
}

async function coreWords(
  content: LazyWords | NumeralReader,
  { samples }: InputOptions,
): Promise<LazyWords> {
  if (content instanceof NumeralReader) return lazily(content.words());
  if (isVerbatim(content.type, samples)) return content;
  return lazily(forCore(await loaded(content), samples));
}

async function openStrictly(
  file: ByteSource,
  name: string,
  options: InputOptions,
): Promise<OpenReading> {
  const format = await formatOf(file, name, options);
  const doubt = format === 'raw' && !options.as && rawDoubt(file, name, options);
  if (format === 'list' && !(options.as ?? options.samples ?? options.radix)) {
    throw new Doubt(
      'it is a list of numbers of no stated width; give --samples, such as u8 or s16le, or --radix for the width of the digits',
    );
  }
  const words = await coreWords(await contentOf(file, name, format, options), options);
  const what = format === 'raw' ? rawName(file, options) : words.what;
  const { data } = words;
  const empty = data.length === 0 && EMPTY_WARNING;
  const warning = joinWarnings(words.warning, doubt, empty);
  return { format, data, warning, ...describeWords({ ...words, what }, options) };
}

/** A reading that the options asked for is never given up. */
async function orOwnBytes(
  file: ByteSource,
  options: InputOptions,
  onDoubt: OnDoubt,
  open: () => Promise<OpenReading>,
): Promise<OpenReading> {
  try {
    return await open();
  } catch (error) {
    if (!(error instanceof DataError) || options.as === 'raw') throw error;
    if (onDoubt === 'stop' || hasInputOptions(options)) {
      error.message += "; --as raw takes the file's own bytes";
      throw error;
    }
    const warning = `took its own bytes, as --as raw does, but ${error.message}`;
    return { format: 'raw', summary: RAW.what, data: file, warning };
  }
}

/** Its `name` may tell a file's radix. */
export function openReading(
  file: ByteSource,
  name: string,
  options: InputOptions = {},
  onDoubt: OnDoubt = 'stop',
): Promise<OpenReading> {
  return orOwnBytes(file, options, onDoubt, () => openStrictly(file, name, options));
}

/** The same, in memory. */
export async function readBytes(
  file: ByteSource,
  name: string,
  options: InputOptions = {},
  onDoubt: OnDoubt = 'stop',
): Promise<Reading> {
  const { data, ...reading } = await orOwnBytes(file, options, onDoubt, async () => {
    const opened = await openStrictly(file, name, options);
    requireReadingSize(opened.data.length);
    return { ...opened, data: await gathered(opened.data) };
  });
  return { ...reading, bytes: await gathered(data) };
}
