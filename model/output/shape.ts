// What decoded bytes are: from their profile, with the user's flags on top.
import { span } from '../arithmetic.js';
import { coloursOf } from '../bits/pixel-format.js';
import { type SampleLayout, sampleLayout } from '../bits/sample-format.js';
import { UsageError } from '../errors.js';
import type { DataLayout } from '../fitted/frame/fitting.js';
import { counted } from '../wording.js';

/** Where nothing is known of the data, each bit of a byte is a probe. */
const DEFAULT_PROBES = 8;

/** The data is a sequence of records: a sample of every channel or probe, or a row of pixels. */
export interface Shape {
  content: 'samples' | 'logic' | 'picture' | 'bilevel';
  /** A sample, one colour of a pixel, the word of all probes, or eight bilevel pixels. */
  value: SampleLayout;
  /** The channels, the probes, or the colours of a pixel. */
  columns: number;
  /** The pixels in a row; 1 where it is no picture. */
  width: number;
  recordBytes: number;
}

function unsigned(bytes: number): SampleLayout {
  return { bytes, signed: false, bigEndian: false };
}

export function shapeOf({ samples, channels = 1, width, probes }: DataLayout): Shape {
  if (samples) {
    const value = sampleLayout(samples);
    const content = width ? 'picture' : 'samples';
    const recordBytes = (width ?? 1) * channels * value.bytes;
    return { content, value, columns: channels, width: width ?? 1, recordBytes };
  }
  if (width) {
    const recordBytes = Math.ceil(width / 8);
    return { content: 'bilevel', value: unsigned(1), columns: 1, width, recordBytes };
  }
  const columns = probes ?? DEFAULT_PROBES;
  const recordBytes = Math.ceil(columns / 8);
  return { content: 'logic', value: unsigned(recordBytes), columns, width: 1, recordBytes };
}

export function hasRows({ content }: Shape): boolean {
  return content === 'picture' || content === 'bilevel';
}

export function overlaid(known: DataLayout, flags: DataLayout): DataLayout {
  const { probes, ...others } = flags;
  if (probes) {
    const other = Object.entries(others).find(([, value]) => value !== undefined);
    if (other) throw new UsageError(`a logic capture has no --${other[0]}; give --probes alone`);
    return { probes };
  }
  const samples = flags.samples ?? known.samples ?? (flags.pixels && 'u8');
  const channels = flags.channels ?? known.channels;
  if (flags.channels && !samples) throw new UsageError('--channels needs --samples; give both');
  const width = flags.width ?? known.width;
  if (!width) {
    if (flags.pixels) throw new UsageError('--pixels needs the pixels in a row; give --width');
    return samples ? { samples, channels } : known;
  }
  const pixels = flags.pixels ?? known.pixels ?? (channels === 3 ? 'rgb' : 'grey');
  if (flags.channels && flags.channels !== coloursOf(pixels)) {
    throw new UsageError('a picture has no channels but its colours; leave out --channels');
  }
  return { samples, channels: coloursOf(pixels), width };
}

/** "sample of 2 channels", or "row of 640 grey pixels". */
export function describeRecords(shape: Shape, count: number): string {
  const { content, columns, width, value } = shape;
  const bits = `${value.signed ? 'signed' : 'unsigned'} ${8 * value.bytes} bits`;
  const parts = {
    samples: `${counted(columns, 'channel')}, ${bits}`,
    logic: counted(columns, 'probe'),
    picture: `${counted(width, columns === 3 ? 'colour pixel' : 'grey pixel')}, ${bits}`,
    bilevel: counted(width, 'bilevel pixel'),
  };
  return `${counted(count, hasRows(shape) ? 'row' : 'sample')} of ${parts[content]}`;
}

/** Of the channels or probes. Those that the user has not named get sigrok's usual names. */
export function columnNames({ content, columns }: Shape, given: string[] = []): string[] {
  const noun = content === 'logic' ? 'probe' : 'channel';
  if (given.length > columns) {
    throw new UsageError(
      `--names has ${given.length} names, but the data has ${counted(columns, noun)}`,
    );
  }
  const names = span(0, columns - 1).map(
    (at) => given[at] ?? (content === 'logic' ? `D${at}` : `CH${at + 1}`),
  );
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  if (repeated) throw new UsageError(`two ${noun}s would be called ${repeated}; check --names`);
  return names;
}
