// Intel HEX. nrf-intel-hex fails from address 2^31 on, where external flash is often mapped.
import { gcd } from '../../arithmetic.js';
import type { ByteSource } from '../../byte-source.js';
import { DataError } from '../../errors.js';
import type { Words } from '../words.js';
import { atLine } from './lines.js';
import { forEachRecordLine, imageOf, holdsRecords, recordOf, type RecordScan } from './records.js';

const [DATA, END, SEGMENT, SEGMENT_START, LINEAR, LINEAR_START] = [0, 1, 2, 3, 4, 5];
const RECORD = { name: 'Intel HEX', uncounted: 5, total: 0 };
const SEGMENT_BYTES = 2 ** 16;

export function isIntelHex(text: string): boolean {
  return holdsRecords(text, /^:[\da-f]{10,}$/i);
}

/** Only addresses that count bytes wrap. */
function dataRecords(file: ByteSource, wraps: boolean): RecordScan {
  return (visit) => {
    let [base, isSegment, hasEnded] = [0, false, false];
    forEachRecordLine(file, (content, line) => {
      if (hasEnded) throw atLine(line, 'more follows the end record; give each image a file');
      const record = recordOf(content[0] === ':' ? content.slice(1) : '', RECORD, line);
      const [type, data] = [record[3], record.subarray(4, -1)];
      if (type === DATA) {
        const offset = 256 * record[1] + record[2];
        const room = wraps && isSegment ? SEGMENT_BYTES - offset : Infinity;
        if (data.length > 0)
          visit(base + offset, data.length > room ? data.subarray(0, room) : data, line);
        if (data.length > room) visit(base, data.subarray(room), line);
      } else if (type === END) hasEnded = true;
      else if ((type === SEGMENT || type === LINEAR) && data.length === 2) {
        isSegment = type === SEGMENT;
        base = (256 * data[0] + data[1]) * (isSegment ? 16 : SEGMENT_BYTES);
      } else if (type !== SEGMENT_START && type !== LINEAR_START) {
        throw atLine(line, `no such record of type ${type} is known; export the file again`);
      }
    });
    if (!hasEnded) {
      throw new DataError(
        'the Intel HEX has no end record, so it may be cut short; export it again',
      );
    }
  };
}

/**
 * Quartus counts words, so that as bytes each record would overlap the next. A record's length
 * over the step to its neighbour is then the width, and one stray overlap is not.
 */
function wordBytesOf(scan: RecordScan): number {
  const votes = new Map<number, number>();
  let before: { address: number; length: number } | undefined;
  let divisor = 0;
  scan((address, { length }) => {
    const step = address - (before?.address ?? NaN);
    const width = step > 0 ? before!.length / step : length / -step;
    if (width >= 1) votes.set(width, (votes.get(width) ?? 0) + 1);
    before = { address, length };
    divisor = gcd(length, divisor);
  });
  const widest = Math.max(1, ...votes.keys());
  // A gap of a word or so makes a step that looks like one in bytes.
  const areBytes = votes.has(1) && (votes.get(widest) ?? 0) < votes.get(1)!;
  return !areBytes && Number.isInteger(widest) && divisor % widest === 0 ? widest : 1;
}

export function readIntelHex(file: ByteSource): Words {
  const wordBytes = wordBytesOf(dataRecords(file, false));
  return imageOf(dataRecords(file, wordBytes === 1), RECORD.name, wordBytes);
}
