// A list of decimal numbers, as words.
import type { ByteSource } from '../../byte-source.js';
import {
  type ListRemarks,
  scanIntegerList,
  wholeDigits,
} from '../../delimiter/lists/integer-list.js';
import { type InputOptions, joinWarnings } from '../reading.js';
import { plainText } from './lines.js';
import type { Numerals } from './numerals.js';

export function headingDoubt(line: number, takenAs: 'headings' | 'data'): string {
  const cure = takenAs === 'data' ? `${line} if it holds headings` : '0 if it is data';
  return `took the first row, line ${line}, as ${takenAs}; give --headings ${cure}`;
}

export function listWarning(
  file: ByteSource,
  name: string,
  { emptyCellLine }: ListRemarks,
): string | undefined {
  // pandas calls a column that has no name 0.
  const mayBeHeading = /\.csv$/i.test(name) && /^0\n/.test(plainText(file.subarray(0, 16)));
  return joinWarnings(
    emptyCellLine !== undefined &&
      `passed over an empty cell in line ${emptyCellLine}; fill it in, or remove it`,
    mayBeHeading && headingDoubt(1, 'data'),
  );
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
      numerals.what = title ? `a list below the title in line ${title}` : 'a list';
      numerals.warning = listWarning(file, name, remarks);
    },
  };
  return numerals;
}
