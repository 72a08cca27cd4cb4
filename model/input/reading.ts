// What the reader is told about a user's file, and what it makes of it.
import type { PixelFormat } from '../bits/pixel-format.js';
import type { SampleFormat } from '../bits/sample-format.js';
import { DataError } from '../errors.js';
import { counted } from '../wording.js';

export const INPUT_FORMATS = [
  'raw',
  'list',
  'listing',
  'coe',
  'ihex',
  'csv',
  'pbm',
  'png',
  'wav',
  'npy',
] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];

export const RADIXES = [2, 8, 10, 16] as const;
export type Radix = (typeof RADIXES)[number];

/** The most that a file of a known format may hold, or declare. */
export const MAX_READING_BYTES = 256 << 20;

export interface InputOptions {
  as?: InputFormat;
  /** A table's column, by its heading or its number from 1. */
  column?: string;
  radix?: Radix;
  /** What raw bytes hold, or how to write the values of any other format. */
  samples?: SampleFormat;
  channels?: number;
  /** Reads it as a picture: the pixels in a row, and what they are. */
  width?: number;
  pixels?: PixelFormat;
}

/** What the file, or an option, states about the bytes. Nothing here is a guess. */
export interface Layout {
  /** From a row of an image to the next, the padding included. */
  rowBits?: number;
  samples?: SampleFormat;
  channels?: number;
  /** Of a grey or colour picture. One that states no `pixels` is grey, or a Bayer mosaic. */
  width?: number;
  pixels?: PixelFormat;
}

export interface Account {
  format: InputFormat;
  /** What was read and how, such as "a hex listing: 8 words of 16 bits, low byte first". */
  summary: string;
  /** Why a file that was in doubt was read as it was. */
  warning?: string;
}

export interface Reading extends Account, Layout {
  /** What the core would see. */
  bytes: Uint8Array;
}

/** Two readings are possible. The message names the flag that decides. */
export class Doubt extends DataError {}

export function hasInputOptions(options: InputOptions): boolean {
  const { as, column, radix, samples, channels, width, pixels } = options;
  return (as ?? column ?? radix ?? samples ?? channels ?? width ?? pixels) !== undefined;
}

/** Comes before the allocation, since a few bytes of a file can declare any size. */
export function requireReadingSize(bytes: number): number {
  if (bytes > MAX_READING_BYTES) {
    throw new DataError(
      `it comes to ${counted(bytes, 'byte')}, past the limit of ${MAX_READING_BYTES >> 20} MiB; give a part of it`,
    );
  }
  return bytes;
}
