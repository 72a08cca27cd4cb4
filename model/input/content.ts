// Opens a file by its format. Each library is loaded only for a file that needs it.
import { type ByteSource, wholeOf } from '../byte-source.js';
import { scanIntegerList, wholeDigits } from '../delimiter/lists/integer-list.js';
import { DataError } from '../errors.js';
import { readNetpbm } from './binary/netpbm.js';
import { readNpy, readNpz } from './binary/numpy-files.js';
import { wordsOfArray } from './binary/stored-array.js';
import { locateWav } from './binary/wav.js';
import { readVcd } from './captures/vcd.js';
import { flagOf, type InputFormat, type InputOptions } from './reading.js';
import { coeNumerals } from './text/coe.js';
import { readIntelHex } from './text/intel-hex.js';
import { plainText } from './text/lines.js';
import { listingNumerals, radixOfName } from './text/listing.js';
import { NumeralReader, type Numerals } from './text/numerals.js';
import { lazily, type LazyWords, PACKED, type WordShape } from './words.js';

export const RAW: WordShape = { what: 'raw bytes', type: PACKED };

function listNumerals(file: Uint8Array, { as }: InputOptions): Numerals {
  return {
    what: 'a list',
    scan(visit) {
      let address = 0;
      const take = (_: unknown, text = ''): string | undefined =>
        visit(wholeDigits(text) ?? text, address++);
      scanIntegerList(file, { take }, as === 'list');
    },
  };
}

/** The options that only some formats have a use for: what the others lack, and those formats. */
const USES: [keyof InputOptions, string, InputFormat[]][] = [
  ['column', 'columns', ['csv', 'sr', 'vcd', 'npz']],
  ['clock', 'clock', ['vcd', 'sr', 'csv']],
  ['sampleRate', 'times', ['vcd', 'csv']],
  ['radix', 'radix', ['listing', 'list', 'coe', 'csv']],
];

/** An option that does nothing would leave the user believing that it had. */
export function requireOptionsFit(format: InputFormat, options: InputOptions): void {
  for (const [option, lack, formats] of USES) {
    if (options[option] === undefined || formats.includes(format)) continue;
    throw new DataError(
      `it is read as ${format}, which has no ${lack}; leave out ${flagOf(option)}, or give --as ${formats[0]}`,
    );
  }
  if (options.clock !== undefined && options.sampleRate !== undefined) {
    throw new DataError('--clock and --sample-rate both say when to sample; give one of them');
  }
}

export async function contentOf(
  file: ByteSource,
  name: string,
  format: InputFormat,
  options: InputOptions,
): Promise<LazyWords | NumeralReader> {
  requireOptionsFit(format, options);
  switch (format) {
    case 'raw':
      return { ...RAW, data: file };
    case 'list':
      return new NumeralReader(listNumerals(wholeOf(file), options), {
        ...options,
        radix: options.radix ?? 10,
      });
    case 'listing':
      return new NumeralReader(listingNumerals(plainText(wholeOf(file)), name), options);
    case 'coe':
      return new NumeralReader(coeNumerals(plainText(wholeOf(file))), options);
    case 'csv': {
      const { columnNumerals } = await import('./text/column.js');
      const numerals = columnNumerals(plainText(wholeOf(file)), [options.column].flat().at(-1));
      return new NumeralReader({ ...numerals, named: radixOfName(name) }, options);
    }
    case 'ihex':
      return lazily(readIntelHex(plainText(wholeOf(file))));
    case 'pbm':
      return lazily(readNetpbm(wholeOf(file), options));
    case 'png':
      return lazily((await import('./binary/png.js')).readPng(wholeOf(file), options));
    case 'wav':
      return wordsOfArray(file, locateWav(file, options));
    case 'npy':
      return readNpy(file, options);
    case 'npz':
      return readNpz(file, options);
    case 'sr':
      return (await import('./captures/sigrok.js')).readSigrok(file, options);
    case 'vcd':
      return readVcd(file, options);
  }
}
