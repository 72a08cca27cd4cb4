// Motorola S-records: S1 to S3 hold data, S5 and S6 count those, and S7 to S9 end the file.
import type { ByteSource } from '../../byte-source.js';
import { DataError } from '../../errors.js';
import { counted } from '../../wording.js';
import type { Words } from '../words.js';
import { atLine } from './lines.js';
import { forEachRecordLine, imageOf, holdsRecords, recordOf, type RecordScan } from './records.js';

const RECORD = { name: 'an S-record file', uncounted: 1, total: 0xff };
/** By the record's type. There is no S4. */
const ADDRESS_BYTES = [2, 2, 3, 4, NaN, 2, 3, 4, 3, 2];

export function isSRecord(text: string): boolean {
  return holdsRecords(text, /^S\d[\da-f]{8,}$/i);
}

function dataRecords(file: ByteSource): RecordScan {
  return (visit) => {
    let [count, lastType] = [0, 0];
    forEachRecordLine(file, (content, line) => {
      if (lastType >= 7) throw atLine(line, 'more follows the end record; give each image a file');
      const type = /^S\d/i.test(content) ? Number(content[1]) : 4;
      const record = recordOf(content.slice(2), RECORD, line);
      const start = 1 + ADDRESS_BYTES[type];
      if (!(start < record.length))
        throw atLine(line, 'this is no S-record; export the file again');
      let address = 0;
      for (let at = 1; at < start; at++) address = 256 * address + record[at];
      if (type >= 1 && type <= 3) {
        count++;
        if (start < record.length - 1) visit(address, record.subarray(start, -1), line);
      } else if ((type === 5 || type === 6) && address !== count % 256 ** (start - 1)) {
        const counts = `${counted(address, 'record')}, and there are ${count}`;
        throw atLine(line, `it counts ${counts}; export the file again`);
      }
      lastType = type;
    });
    // srec_cat ends with the count, where there is no start address.
    if (lastType < 5) {
      throw new DataError('the S-records have no end, so they may be cut short; export them again');
    }
  };
}

export function readSRecord(file: ByteSource): Words {
  return imageOf(dataRecords(file), 'S-records');
}
