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
  'mif',
  'ihex',
  'srec',
  'csv',
  'pbm',
  'png',
  'wav',
  'npy',
  'npz',
  'sr',
  'vcd',
] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];

export const RADIXES = [2, 8, 10, 16] as const;
export type Radix = (typeof RADIXES)[number];

/** The most that a file of a known format may hold, or declare. */
export const MAX_READING_BYTES = 256 << 20;

export interface InputOptions {
  as?: InputFormat;
  /** A table's columns, a capture's signals or an archive's arrays, by name or by number from 1. */
  column?: string | string[];
  /** The signal whose rising edges take the samples. */
  clock?: string;
  /** In hertz: samples a file that holds only the changes. */
  sampleRate?: number;
  /** The line of a table's headings, or 0 if it has none. */
  headings?: number;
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
  /** Of a logic capture. A sample has as many bytes as hold them, with the first in bit 0. */
  probes?: number;
}

export interface Account {
  format: InputFormat;
  /** What was read and how, such as "a hex listing: 8 words of 16 bits, low byte first". */
  summary: string;
  /** What may be wrong with the reading, and what to do then. */
  warning?: string;
}

export interface Reading extends Account, Layout {
  /** What the core would see. */
  bytes: Uint8Array;
}

/** Two readings are possible. The message names the flag that decides. */
export class Doubt extends DataError {}

export const INPUT_OPTION_NAMES = [
  'as',
  'column',
  'clock',
  'sampleRate',
  'headings',
  'radix',
  'samples',
  'channels',
  'width',
  'pixels',
] as const satisfies (keyof InputOptions)[];

export function flagOf(option: keyof InputOptions): string {
  return `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

export function hasInputOptions(options: InputOptions): boolean {
  return INPUT_OPTION_NAMES.some((name) => options[name] !== undefined);
}

export function columnsOf({ column = [] }: InputOptions): string[] {
  return [column].flat();
}

export const EMPTY_WARNING = 'it is empty; check the program that wrote it';

/** One warning of several, or none. */
export function joinWarnings(...warnings: (string | false | undefined)[]): string | undefined {
  return [...new Set(warnings.filter(Boolean))].join('. Also, ') || undefined;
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
