// What Intel HEX and S-records share: lines of hex with a checksum, which fill a memory.
import type { ByteSource } from '../../byte-source.js';
import { forEachLine } from '../../saved-text.js';
import { PACKED, type Words } from '../words.js';
import { digitAt } from './digits.js';
import { atLine } from './lines.js';
import { Extent } from './memory-image.js';

const ERASED = 0xff;

/** Goes through the records of data, as often as asked. */
export type RecordScan = (visit: (address: number, data: Uint8Array, line: number) => void) => void;

/** Whether, of the lines that are no comment, the first or most are records. */
export function holdsRecords(text: string, record: RegExp): boolean {
  const lines = (text.match(/^[ \t]*[^\s#;/].*/gm) ?? []).map((line) => record.test(line.trim()));
  return lines[0] || 2 * lines.filter(Boolean).length > lines.length;
}

export function forEachRecordLine(
  file: ByteSource,
  visit: (content: string, line: number) => void,
): void {
  forEachLine(file, (text, line) => {
    const content = text.trim();
    if (!/^($|[#;]|\/\/)/.test(content)) visit(content, line);
  });
}

export interface RecordShape {
  name: string;
  /** The bytes that the first does not count, itself among them. */
  uncounted: number;
  /** Of all the bytes, modulo 256. */
  total: number;
}

/** The bytes that `hex` spells, once their count and checksum are seen to be right. */
export function recordOf(hex: string, shape: RecordShape, line: number): Uint8Array {
  const record = Buffer.allocUnsafe(hex.length >> 1);
  let [total, digits] = [0, 0];
  for (let at = 0; at < record.length; at++) {
    const [high, low] = [digitAt(hex, 2 * at), digitAt(hex, 2 * at + 1)];
    digits |= high | low;
    total += record[at] = 16 * high + low;
  }
  if (digits > 15 || hex.length !== 2 * (record[0] + shape.uncounted)) {
    throw atLine(line, `this is no whole record of ${shape.name}; export the file again`);
  }
  if (total % 256 !== shape.total) {
    throw atLine(line, "the record's checksum is wrong; export the file again");
  }
  return record;
}

/** With several `wordBytes`, addresses count words, whose high byte comes first in the file. */
export function imageOf(scan: RecordScan, name: string, wordBytes = 1): Words {
  const extent = new Extent();
  scan((address, { length }) => extent.add(address, length / wordBytes));
  const bytes = extent.allocate(wordBytes).fill(ERASED);
  const taken = new Uint8Array(extent.length);
  scan((address, data, line) => {
    for (let from = 0, word = address - extent.first; from < data.length; word++) {
      if (taken[word]++) throw atLine(line, 'the record overlaps another; export the file again');
      for (let byte = wordBytes - 1; byte >= 0; byte--)
        bytes[word * wordBytes + byte] = data[from++];
    }
  });
  const what = `${name} of ${extent.describe(wordBytes > 1 ? 'word' : 'byte', 'ff')}`;
  return wordBytes > 1
    ? {
        what: `${what}, as its addresses count`,
        bytes,
        type: { bytes: wordBytes, kind: 'unsigned', isBare: true },
      }
    : { what, bytes, type: PACKED };
}
