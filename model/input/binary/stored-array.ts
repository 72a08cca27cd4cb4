// WAV and NumPy files are a header and then an array, which can be found without reading it.
import { DataError } from '../../errors.js';
import { counted } from '../../wording.js';
import { requireReadingSize } from '../reading.js';
import type { Words, WordShape } from '../words.js';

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

export function wordsOfArray(file: Uint8Array, array: StoredArray): Words {
  const bytes = file.subarray(array.offset, array.offset + array.length);
  return array.arrange?.(bytes) ?? { ...array, bytes };
}
