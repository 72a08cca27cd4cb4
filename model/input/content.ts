// Opens a file by its format. Each library is loaded only for a file that needs it.
import { scanIntegerList, wholeDigits } from '../delimiter/lists/integer-list.js';
import { DataError } from '../errors.js';
import { readNetpbm } from './binary/netpbm.js';
import { locateNpy } from './binary/npy.js';
import { wordsOfArray } from './binary/stored-array.js';
import { locateWav } from './binary/wav.js';
import type { InputFormat, InputOptions } from './reading.js';
import { coeNumerals } from './text/coe.js';
import { readIntelHex } from './text/intel-hex.js';
import { plainText } from './text/lines.js';
import { listingNumerals, radixOfName } from './text/listing.js';
import { NumeralReader, type Numerals } from './text/numerals.js';
import { PACKED, type Words, type WordShape } from './words.js';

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

/** An option that does nothing would leave the user believing that it had. */
export function requireOptionsFit(format: InputFormat, { column, radix }: InputOptions): void {
  if (column !== undefined && format !== 'csv') {
    throw new DataError(
      `it is read as ${format}, which has no columns; leave out --column, or give --as csv`,
    );
  }
  if (radix && !['list', 'listing', 'coe', 'csv'].includes(format)) {
    throw new DataError(
      `it is read as ${format}, which has no radix; leave out --radix, or give --as listing`,
    );
  }
}

export async function contentOf(
  file: Uint8Array,
  name: string,
  format: InputFormat,
  options: InputOptions,
): Promise<Words | NumeralReader> {
  requireOptionsFit(format, options);
  switch (format) {
    case 'raw':
      return { ...RAW, bytes: file };
    case 'list':
      return new NumeralReader(listNumerals(file, options), {
        ...options,
        radix: options.radix ?? 10,
      });
    case 'listing':
      return new NumeralReader(listingNumerals(plainText(file), name), options);
    case 'coe':
      return new NumeralReader(coeNumerals(plainText(file)), options);
    case 'csv': {
      const { columnNumerals } = await import('./text/column.js');
      const numerals = columnNumerals(plainText(file), options.column);
      return new NumeralReader({ ...numerals, named: radixOfName(name) }, options);
    }
    case 'ihex':
      return readIntelHex(plainText(file));
    case 'pbm':
      return readNetpbm(file, options);
    case 'png':
      return (await import('./binary/png.js')).readPng(file, options);
    case 'wav':
      return wordsOfArray(file, locateWav(file, file.length, options));
    case 'npy':
      return wordsOfArray(file, locateNpy(file, file.length, options));
  }
}
