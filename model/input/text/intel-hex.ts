// Intel HEX. nrf-intel-hex fails from address 2^31 on, where external flash is often mapped.
import { DataError } from '../../errors.js';
import { PACKED, type Words } from '../words.js';
import { atLine, forEachLine } from './lines.js';
import { Extent } from './memory-image.js';

const [DATA, END, SEGMENT, SEGMENT_START, LINEAR, LINEAR_START] = [0, 1, 2, 3, 4, 5];
const ERASED = 0xff;

export function isIntelHex(text: string): boolean {
  return /^:[\da-f]{10,}[ \t]*$/im.exec(text)?.index === text.search(/^[^\s#;/]/m);
}

function recordOf(content: string, line: number): Buffer {
  const record = Buffer.from(content.slice(1), 'hex');
  if (
    content[0] !== ':' ||
    content.length !== 1 + 2 * record.length ||
    record.length !== record[0] + 5
  ) {
    throw atLine(line, 'this is no whole record of Intel HEX; export the file again');
  }
  if (record.reduce((total, byte) => total + byte) % 256 !== 0) {
    throw atLine(line, "the record's checksum is wrong; export the file again");
  }
  return record;
}

function forEachData(
  text: string,
  visit: (address: number, data: Buffer, line: number) => void,
): void {
  let base = 0;
  let hasEnded = false;
  forEachLine(text, (content, line) => {
    if (/^($|[#;]|\/\/)/.test(content)) return;
    if (hasEnded) throw atLine(line, 'more follows the end record; give each image a file');
    const record = recordOf(content, line);
    const [type, data] = [record[3], record.subarray(4, -1)];
    if (type === DATA) {
      if (data.length > 0) visit(base + record.readUInt16BE(1), data, line);
    } else if (type === END) hasEnded = true;
    else if ((type === SEGMENT || type === LINEAR) && data.length === 2) {
      base = data.readUInt16BE() * (type === SEGMENT ? 16 : 2 ** 16);
    } else if (type !== SEGMENT_START && type !== LINEAR_START) {
      throw atLine(line, `no such record of type ${type} is known; export the file again`);
    }
  });
  if (!hasEnded)
    throw new DataError('the Intel HEX has no end record, so it may be cut short; export it again');
}

export function readIntelHex(text: string): Words {
  const extent = new Extent();
  forEachData(text, (address, data) => extent.add(address, data.length));
  const bytes = extent.allocate(1).fill(ERASED);
  const taken = new Uint8Array(bytes.length);
  forEachData(text, (address, data, line) => {
    const at = address - extent.first;
    if (taken.subarray(at, at + data.length).includes(1)) {
      throw atLine(line, 'the record overlaps another; export with addresses that count bytes');
    }
    taken.fill(1, at, at + data.length);
    bytes.set(data, at);
  });
  return { what: `Intel HEX of ${extent.describe('byte', 'ff')}`, type: PACKED, bytes };
}
