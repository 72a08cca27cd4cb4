// Tells the kinds of text apart by a file's start. What is none of them, such as prose, is raw.
import { scanIntegerList } from '../../delimiter/lists/integer-list.js';
import { DataError } from '../../errors.js';
import type { InputFormat, InputOptions } from '../reading.js';
import { columnCount, findTable, isRadixRow, type Table } from '../table/table.js';
import { isCoe } from './coe.js';
import { DigitSurvey } from './digits.js';
import { isIntelHex } from './intel-hex.js';
import { lookAtListing, radixOfName, savedMemoryOf } from './listing.js';
import { isMif } from './mif.js';
import { isSRecord } from './s-record.js';

/** A name, a width and words, which would otherwise pass for a list. */
const LITESCOPE_COLUMN = /^\w+,\n\d+,\n[01]+, \n/;

function hasColumns(table: Table, name: string): boolean {
  const { rows, headings, numeric, separator, isRegular } = table;
  if (columnCount(table) < 2 || !(isRegular || /\.[ct]sv$/i.test(name))) return false;
  // Blanks and colons also part the words of a log, and the values of a plain list.
  if (separator === ' ' || separator === ':') {
    return headings?.cells.length === numeric.length && rows[0].cells.length === numeric.length;
  }
  if (headings && headings.cells.length > 1) return true;
  const widths = rows.slice(-3).map(({ width }) => width);
  return rows.length > 1 && widths.every((width) => width === rows[0].width) && !radixOfName(name);
}

function isDecimalList(text: string): boolean {
  const survey = new DigitSurvey();
  try {
    const take = (_: unknown, word = ''): undefined =>
      void survey.add(/[.e]/i.test(word) ? '+1' : word);
    scanIntegerList(Buffer.from(text), { take }, true);
  } catch (error) {
    if (error instanceof DataError) return false;
    throw error;
  }
  return survey.count > 0 && survey.isDecimal;
}

export function textFormat(text: string, name: string, options: InputOptions): InputFormat {
  const { radix = 10 } = options;
  if (isIntelHex(text)) return 'ihex';
  if (isSRecord(text)) return 'srec';
  if (isMif(text, name)) return 'mif';
  if (savedMemoryOf(text)) return 'listing';
  if (LITESCOPE_COLUMN.test(text)) return 'csv';
  if (isCoe(text) || (/\.coe$/i.test(name) && text.includes('='))) return 'coe';
  const listing = lookAtListing(text, name, options.radix);
  const isListing = listing && !(listing.isDecimal && radix === 10);
  if (isListing && listing.opensWithWord && !listing.hasCommas) return 'listing';
  const table = findTable(text, options);
  if (table && (hasColumns(table, name) || (table.isRegular && table.above.some(isRadixRow))))
    return 'csv';
  const statesWidth = /\[\d+:\d+\]$/.test(table?.headings?.cells[0] ?? '');
  if (radix === 10 && !statesWidth && !radixOfName(name) && isDecimalList(text)) return 'list';
  if (table?.isRegular && columnCount(table) === 1 && table.above.length <= table.rows.length + 3)
    return 'csv';
  return isListing || (radix !== 10 && isDecimalList(text)) ? 'listing' : 'raw';
}
