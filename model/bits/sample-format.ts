/** A container stores a format as its place in this list, so new ones go at the end. */
export const SAMPLE_FORMATS = [
  'u8',
  's8',
  'u16le',
  's16le',
  'u16be',
  's16be',
  's24le',
  's32le',
] as const;
export type SampleFormat = (typeof SAMPLE_FORMATS)[number];

export const MAX_CHANNELS = 1024;

export interface SampleLayout {
  bytes: number;
  bigEndian: boolean;
  signed: boolean;
}

export function sampleLayout(format: SampleFormat): SampleLayout {
  return {
    bytes: parseInt(format.slice(1)) / 8,
    bigEndian: format.endsWith('be'),
    signed: format.startsWith('s'),
  };
}
