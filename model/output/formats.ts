// The formats that `export` writes, by the ends of their names. Each is loaded only when needed.
import type { Writer } from './writer.js';

export const WRITERS = {
  wav: async () => (await import('./wav.js')).WAV,
  npy: async () => (await import('./npy.js')).NPY,
  csv: async () => (await import('./csv.js')).CSV,
  png: async () => (await import('./pictures.js')).PNG,
  pbm: async () => (await import('./pictures.js')).PBM,
  pgm: async () => (await import('./pictures.js')).PGM,
  ppm: async () => (await import('./pictures.js')).PPM,
  sr: async () => (await import('./sigrok.js')).SIGROK,
  vcd: async () => (await import('./vcd.js')).VCD,
} satisfies Record<string, () => Promise<Writer>>;

export type OutputFormat = keyof typeof WRITERS;

export const OUTPUT_FORMATS = Object.keys(WRITERS) as OutputFormat[];

export function formatOfName(name: string): OutputFormat | undefined {
  return OUTPUT_FORMATS.find((format) => name.toLowerCase().endsWith(`.${format}`));
}
