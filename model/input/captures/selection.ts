// Which of a capture's bits goes where in a sample, as --column, --clock and --samples have it.
import { span } from '../../arithmetic.js';
import { shown } from '../../delimiter/lists/value-sink.js';
import { DataError } from '../../errors.js';
import { counted } from '../../wording.js';
import { listed } from '../names.js';
import { columnsOf, Doubt, type InputOptions, joinWarnings } from '../reading.js';
import { typeOfSamples, type WordShape, type WordType } from '../words.js';
import { type Column, findColumn, labelOf, type Signal, wholeColumn } from './signals.js';

/** More signals than this are a design's insides, of which the user wants a few. */
const MOST_UNASKED = 64;
const MAX_SAMPLE_BITS = 1 << 16;
/** A few bytes of a capture can stand for any length. */
const MAX_CAPTURE_BYTES = 16 * 2 ** 30;

export interface Selection {
  /** For each bit of a sample, the place of the capture's bit; none for a zero. */
  sources: (number | undefined)[];
  sampleBytes: number;
  clock?: Column;
  /** Its `what` names the signals. */
  shape: WordShape;
}

export function requireCaptureSize(bytes: number, cure: string): number {
  if (bytes <= MAX_CAPTURE_BYTES) return bytes;
  throw new DataError(
    `it comes to ${counted(bytes, 'byte')}, past the limit of ${MAX_CAPTURE_BYTES / 2 ** 30} GiB; ${cure}`,
  );
}

function clockOf(signals: Signal[], name: string): Column {
  const clock = findColumn(signals, name, '--clock');
  if (clock.places.length === 1) return clock;
  throw new DataError(`${shown(clock.name)} has ${clock.places.length} bits; give --clock one bit`);
}

function allColumns(signals: Signal[], clock?: Column): Column[] {
  const seen = new Set(clock?.places);
  const wires = signals.filter(({ place }) => !seen.has(place) && seen.add(place));
  if (wires.length === 0) throw new DataError('it has no signals to sample; save it with some');
  if (wires.length > MOST_UNASKED || (wires.length > 1 && wires.some(({ width }) => width > 1))) {
    const choices = listed(wires.map(labelOf));
    throw new Doubt(`it has buses or many signals; choose with --column: ${choices}`);
  }
  return wires.map(wholeColumn);
}

/** A sign is extended by taking the top bit again. */
function wordSources(places: number[], type: WordType, hasSign: boolean): Selection['sources'] {
  const filler = hasSign && places.length > 1 ? places.at(-1) : undefined;
  return span(0, 8 * type.bytes - 1).map((bit) => {
    const byte = type.bigEndian ? type.bytes - 1 - (bit >> 3) : bit >> 3;
    return places[8 * byte + (bit & 7)] ?? filler;
  });
}

export function select(signals: Signal[], options: InputOptions): Selection {
  const clock = options.clock === undefined ? undefined : clockOf(signals, options.clock);
  const named = columnsOf(options).map((name) => findColumn(signals, name, '--column'));
  const columns = named.length > 0 ? named : allColumns(signals, clock);
  const areProbes = columns.every(({ places }) => places.length === 1);
  const words = areProbes ? [columns.map(({ places }) => places[0])] : columns.map((c) => c.places);
  const bits = Math.max(...words.map(({ length }) => length));
  const { samples } = options;
  const type: WordType = samples
    ? typeOfSamples(samples)
    : { bytes: Math.ceil(bits / 8), kind: 'unsigned', isBare: true };
  if (bits > 8 * type.bytes) {
    throw new DataError(
      `${bits} bits do not fit ${samples}; give a wider format to --samples, or fewer bits, as in --column 'bus[7:0]'`,
    );
  }
  const sampleBytes = words.length * type.bytes;
  if (8 * sampleBytes > MAX_SAMPLE_BITS) {
    throw new DataError(`a sample would have over ${MAX_SAMPLE_BITS} bits; choose fewer signals`);
  }
  const hasSign = type.kind === 'signed' && !areProbes;
  const shape: WordShape = {
    what: listed(columns.map(({ name }) => name)),
    type,
    channels: samples || words.length > 1 ? words.length : undefined,
    probes: words.length > 1 ? 8 * sampleBytes : bits,
    warning: joinWarnings(clock?.warning, ...columns.map(({ warning }) => warning)),
  };
  const sources = words.flatMap((places) => wordSources(places, type, hasSign));
  return { sources, sampleBytes, clock, shape };
}

export function clockWords({ name }: Column): string {
  return `before each rising edge of ${shown(name)}`;
}

export function requireEdges(count: number, { name }: Column): void {
  if (count === 0) throw new DataError(`${shown(name)} never rises; give --clock another signal`);
}
