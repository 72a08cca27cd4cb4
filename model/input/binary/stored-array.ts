// WAV and NumPy files are a header and then an array, which can be found without reading it.
import { type ByteSource, partOf, wholeOf } from '../../byte-source.js';
import { DataError } from '../../errors.js';
import { counted } from '../../wording.js';
import { requireReadingSize } from '../reading.js';
import { lazily, type LazyWords, type Words, type WordShape } from '../words.js';

export interface StoredArray extends WordShape {
  offset: number;
  length: number;
  /** Where the stored order or packing is not the core's: makes the words of the stored bytes. */
  arrange?(stored: Uint8Array): Words;
}

export function requireStored(offset: number, length: number, fileBytes: number): void {
  if (offset + length <= fileBytes) return;
  requireReadingSize(length);
  const held = Math.max(0, fileBytes - offset).toLocaleString('en-US');
  throw new DataError(`it is cut short, with ${held} of ${counted(length, 'byte')}; save it again`);
}

export function wordsOfArray(file: ByteSource, array: StoredArray): LazyWords {
  const { offset, length, arrange, ...shape } = array;
  const data = partOf(file, offset, length);
  if (!arrange) return { ...shape, data };
  requireReadingSize(length);
  return lazily(arrange(wholeOf(data)));
}
