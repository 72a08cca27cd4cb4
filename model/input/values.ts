// From a user's file to integers. A file that reads as a decimal list keeps that reading, with a
// warning if it is in doubt, unless an option or the file itself says otherwise.
import type { ByteSource } from '../byte-source.js';
import { scanIntegerList } from '../delimiter/lists/integer-list.js';
import type { ValueSink } from '../delimiter/lists/value-sink.js';
import { DataError } from '../errors.js';
import { foreignKind } from './binary/foreign.js';
import { contentOf } from './content.js';
import { formatOf, HEAD_BYTES, headText } from './format.js';
import {
  type Account,
  Doubt,
  EMPTY_WARNING,
  hasInputOptions,
  type InputFormat,
  type InputOptions,
  joinWarnings,
} from './reading.js';
import { plainText } from './text/lines.js';
import { listWarning } from './text/list.js';
import { NumeralReader } from './text/numerals.js';
import {
  describeWords,
  forCore,
  type LazyWords,
  loaded,
  pourWords,
  typeOfSamples,
  type Words,
} from './words.js';

export interface ValueOptions extends InputOptions {
  /** Takes every comma and space of a list as a separator, even in 1,234. */
  split?: boolean;
}

export interface ValueReading extends Account {
  /** The lines above a list's values that were taken for a title. */
  titleLines?: number[];
}

function readList(file: ByteSource, name: string, sink: ValueSink, split?: boolean): ValueReading {
  const remarks = scanIntegerList(file, sink, split);
  return {
    format: 'list',
    summary: 'a list of decimal numbers',
    titleLines: remarks.titleLines,
    warning: joinWarnings(listWarning(file, name, remarks), file.length === 0 && EMPTY_WARNING),
  };
}

/** For a file that failed as the `format` that it looks like. */
function readListInstead(
  read: () => ValueReading,
  format: InputFormat,
  failure: DataError,
): ValueReading {
  try {
    const { warning, ...reading } = read();
    const doubts = [failure.message, warning].filter(Boolean).join('; ');
    return {
      ...reading,
      warning: `took all of it as one decimal list, as --as list does, but ${doubts}`,
    };
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    if (failure instanceof Doubt)
      throw new DataError(`${failure.message}; as a decimal list, ${error.message}`);
    throw format === 'listing' ? failure : error;
  }
}

/** A list with a stray control character in it is still a list, and must not be coded byte by byte. */
function isBinary(file: ByteSource): boolean {
  if (headText(file) !== undefined) return false;
  const text = plainText(file.subarray(0, HEAD_BYTES));
  return !/^(\d[\d \t,;]*\n|[^\p{Cc}\ufffd]*\n\s*\d)/u.test(text.slice(0, 1024));
}

function pourContent(
  content: Words,
  sink: ValueSink,
  options: InputOptions,
): Omit<Account, 'format'> {
  const { samples } = options;
  const words = samples ? { ...forCore(content, samples), type: typeOfSamples(samples) } : content;
  pourWords(words, sink);
  const { summary } = describeWords(words, options);
  const note = words.type.kind === 'packed' ? ', a value a byte' : '';
  return { summary: summary + note, warning: words.warning };
}

async function valueFormatOf(
  file: ByteSource,
  name: string,
  options: ValueOptions,
): Promise<InputFormat> {
  const format = await formatOf(file, name, options);
  if (options.as) return format;
  if (format === 'csv' && options.split && options.column === undefined) return 'list';
  if (format !== 'raw' || isBinary(file)) return format;
  return (options.radix ?? 10) === 10 ? 'list' : 'listing';
}

export async function readValues(
  file: ByteSource,
  name: string,
  options: ValueOptions,
  sink: ValueSink,
): Promise<ValueReading> {
  const format = await valueFormatOf(file, name, options);
  const { split, samples, radix = 10 } = options;
  sink.expect?.(Math.ceil(file.length / 2));
  const asList = (): ValueReading => readList(file, name, sink, split);
  if (format === 'list' && !samples && radix === 10) return asList();
  const mayBeList = !hasInputOptions(options) && (format === 'csv' || format === 'listing');
  let content: LazyWords | NumeralReader;
  try {
    content = await contentOf(file, name, format, options);
  } catch (error) {
    if (!mayBeList || !(error instanceof DataError)) throw error;
    return readListInstead(asList, format, error);
  }
  if (!(content instanceof NumeralReader)) {
    const account = pourContent(await loaded(content), sink, options);
    const foreign = format === 'raw' && !options.as && foreignKind(file);
    const warning = foreign ? `took its own bytes, as --as raw does, but ${foreign}` : undefined;
    return { format, ...account, warning: warning ?? account.warning };
  }
  if (mayBeList && content.isPlainDecimal) return asList();
  content.pour(sink);
  return { format, summary: content.summary, warning: content.warning };
}
