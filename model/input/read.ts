import type { InputOptions, Reading } from './reading.js';

/** The bytes that the core would see of `file`. Its `name` may tell the format. */
export async function readBytes(
  file: Uint8Array,
  name: string,
  { samples, channels }: InputOptions,
): Promise<Reading> {
  return { format: 'raw', summary: name && 'raw bytes', bytes: file, samples, channels };
}
