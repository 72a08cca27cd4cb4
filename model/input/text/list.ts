// A list of decimal numbers, as words.
import type { ByteSource } from '../../byte-source.js';
import {
  type ListRemarks,
  scanIntegerList,
  wholeDigits,
} from '../../delimiter/lists/integer-list.js';
import { DataError } from '../../errors.js';
import { LONG_LINE } from '../../saved-text.js';
import { Doubt, type InputOptions, joinWarnings } from '../reading.js';
import { plainText } from './lines.js';
import type { Numerals } from './numerals.js';

export function headingDoubt(line: number, takenAs: 'headings' | 'data'): string {
  const cure = takenAs === 'data' ? `${line} if it holds headings` : '0 if it is data';
  return `took the first row, line ${line}, as ${takenAs}; give --headings ${cure}`;
}

/** The nearest title, if it could as well be a value in hex. */
function hexTitleOf(file: ByteSource, { titleLines }: ListRemarks): string | undefined {
  const line = titleLines.at(-1);
  const title = line && plainText(file.subarray(0, LONG_LINE)).split('\n', line)[line - 1];
  return title && /^\W*(?!adc|dac)[\da-f]+\W*$/i.test(title) ? title : undefined;
}

export function listWarning(
  file: ByteSource,
  name: string,
  remarks: ListRemarks,
): string | undefined {
  const { emptyCellLine } = remarks;
  const hexTitle = hexTitleOf(file, remarks);
  // pandas calls a column that has no name 0.
  const mayBeHeading = /\.csv$/i.test(name) && /^0\n/.test(plainText(file.subarray(0, 16)));
  return joinWarnings(
    emptyCellLine !== undefined &&
      `passed over an empty cell in line ${emptyCellLine}; fill it in, or remove it`,
    hexTitle !== undefined &&
      `took line ${remarks.titleLines.at(-1)} for a title; if its numbers are hex, give --radix 16`,
    mayBeHeading && headingDoubt(1, 'data'),
  );
}

/** Why text of no known format, which is mostly numbers or is named as if it were, is no list either. */
export function numbersDoubt(text: string, isNamed: boolean): string | undefined {
  const words = text.match(/[\w.+-]+/g) ?? [];
  const numbers = words.filter((word) => /^[+-]?\.?\d[\da-fx.+-]*$/i.test(word));
  // Bytes of samples that stay near 48 look like digits too, but make no lines.
  if (!/\n|^\[/.test(text) || text.includes('\ufffd')) return undefined;
  const areMost = numbers.length > 1 && 2 * numbers.length >= words.length;
  if (!areMost && !(isNamed && words.length > 0)) return undefined;
  try {
    scanIntegerList(Buffer.from(text), { take: () => undefined }, true);
    return 'its text has no known layout; check the file, and --as';
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    return `its text is no list of numbers (${error.message}); if it is a table, give --column`;
  }
}

export function listNumerals(file: ByteSource, name: string, options: InputOptions): Numerals {
  const isDecimal = (options.radix ?? 10) === 10;
  const numerals: Numerals = {
    what: 'a list',
    fields: [{}],
    scan(visit) {
      let address = 0;
      const take = (_: unknown, text = ''): string | undefined => {
        const isReal = isDecimal && text.length > 2 && /[.e]/i.test(text);
        return visit(isReal ? wholeDigits(text)! : text, address++, 0, 1);
      };
      const remarks = scanIntegerList(file, { take }, options.as === 'list');
      const title = remarks.titleLines.at(-1);
      const isUnderHeading = title && remarks.titleLines.includes(title - 1);
      const hexTitle = isUnderHeading && !options.radix && hexTitleOf(file, remarks);
      // A and D0 are far more often names.
      if (hexTitle && !/^\W*[A-F]\d?\W*$/.test(hexTitle)) {
        throw new Doubt(`line ${title} may be a title, or a value in hex; give --radix 10 or 16`);
      }
      numerals.what = title ? `a list below the title in line ${title}` : 'a list';
      numerals.warning = listWarning(file, name, remarks);
    },
  };
  return numerals;
}
