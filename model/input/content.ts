// Opens a file by its format. Each library is loaded only for a file that needs it.
import { type ByteSource, wholeOf } from '../byte-source.js';
import { DataError } from '../errors.js';
import { readNetpbm } from './binary/netpbm.js';
import { readNpy, readNpz } from './binary/numpy-files.js';
import { wordsOfArray } from './binary/stored-array.js';
import { locateWav } from './binary/wav.js';
import { readVcd } from './captures/vcd.js';
import { EMPTY_WARNING, flagOf, type InputFormat, type InputOptions } from './reading.js';
import { columnNumerals } from './table/columns.js';
import { coeNumerals } from './text/coe.js';
import { readIntelHex } from './text/intel-hex.js';
import { listNumerals } from './text/list.js';
import { listingNumerals } from './text/listing.js';
import { mifNumerals } from './text/mif.js';
import { NumeralReader } from './text/numerals.js';
import { readSRecord } from './text/s-record.js';
import { lazily, type LazyWords, PACKED, type WordShape } from './words.js';

export const RAW: WordShape = { what: 'raw bytes', type: PACKED };

const MAY_BE_EMPTY: InputFormat[] = ['raw', 'list', 'listing'];

/** The options that only some formats have a use for: what the others lack, and those formats. */
const USES: [keyof InputOptions, string, InputFormat[]][] = [
  ['column', 'columns', ['csv', 'sr', 'vcd', 'npz']],
  ['clock', 'clock', ['vcd', 'sr', 'csv']],
  ['sampleRate', 'times', ['vcd', 'csv']],
  ['headings', 'headings', ['csv']],
  ['radix', 'radix', ['listing', 'list', 'coe', 'mif', 'csv']],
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
  const needsContent = !MAY_BE_EMPTY.includes(format) || options.column !== undefined;
  if (file.length === 0 && needsContent) throw new DataError(EMPTY_WARNING);
  requireOptionsFit(format, options);
  switch (format) {
    case 'raw':
      return { ...RAW, data: file };
    case 'list':
      return new NumeralReader(listNumerals(file, name, options), {
        ...options,
        radix: options.radix ?? 10,
      });
    case 'listing':
      return new NumeralReader(listingNumerals(file, name), options);
    case 'coe':
      return new NumeralReader(coeNumerals(file), options);
    case 'mif':
      return new NumeralReader(mifNumerals(file), options);
    case 'csv':
      return new NumeralReader(columnNumerals(file, name, options), options);
    case 'ihex':
      return lazily(readIntelHex(file));
    case 'srec':
      return lazily(readSRecord(file));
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
