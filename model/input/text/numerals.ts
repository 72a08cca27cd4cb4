// Numbers as a text file spells them, and the way from there to values and to words.
import type { SampleFormat } from '../../bits/sample-format.js';
import { shown, type ValueSink } from '../../delimiter/lists/value-sink.js';
import type { Integer } from '../../delimiter/mapping/values.js';
import { DataError } from '../../errors.js';
import { type InputOptions, joinWarnings, requireReadingSize } from '../reading.js';
import {
  misfit,
  pourWords,
  putWord,
  rangeTest,
  typeOfSamples,
  type Words,
  type WordType,
} from '../words.js';
import { type Field, FieldReader, RADIX_NAMES } from './field.js';
import { Extent } from './memory-image.js';
import { type NumeralVisitor, taped } from './tape.js';

export interface Numerals {
  /** The file, or its part: "a listing". A scan may add to this, and to the warning. */
  what: string;
  warning?: string;
  /** A table's columns. Any other file has one field. */
  fields: Field[];
  /** The words of the memory, where the file states them. */
  depth?: number;
  /** Goes through the words, as often as asked. */
  scan(visit: NumeralVisitor): void;
}

/** Numerals that have been looked through, and whose radix is settled. */
export class NumeralReader {
  private readonly fields: FieldReader[];
  private readonly extent = new Extent();
  private readonly scan: Numerals['scan'];
  private hasRepeats = false;

  constructor(
    private readonly numerals: Numerals,
    private readonly options: InputOptions,
  ) {
    const fields = numerals.fields.map((field) => new FieldReader(field, options));
    this.fields = fields;
    this.scan = taped(numerals.scan, fields.length);
    this.scan((word, address, field, count) => {
      if (field === 0) this.extent.add(address, count);
      if (count > 1) this.hasRepeats = true;
      return fields[field].add(word);
    });
    if (numerals.depth) this.extent.cover(numerals.depth);
    for (const [index, reader] of fields.entries()) {
      reader.settle((visit) =>
        this.scan((word, _, field) => void (field === index && visit(word))),
      );
    }
    if (fields.some(({ hasFault }) => hasFault)) this.scanValues(() => undefined);
  }

  /** Whether a list of decimal numbers would hold the same. */
  get isPlainDecimal(): boolean {
    const isBare = this.extent.inOrder && !this.numerals.fields[0].radix;
    return isBare && this.fields.every(({ radix, grid }) => radix === 10 && !grid);
  }

  /** Whether the fields are single bits, which make one word. */
  private get areProbes(): boolean {
    const { fields, options } = this;
    const areChannels = options.samples?.startsWith('s') || options.channels === fields.length;
    return fields.length > 1 && !areChannels && fields.every(({ isBit }) => isBit);
  }

  get summary(): string {
    const [{ radix }, second] = this.fields;
    const word = `${RADIX_NAMES[radix]} ${radix === 10 ? 'number' : 'word'}`;
    const probes = this.areProbes ? ', a word each, with the first column in bit 0' : '';
    return `${this.numerals.what}, ${this.extent.describe(second ? 'row' : word, '0')}${probes}`;
  }

  /** Complete once the values have been read. */
  get warning(): string | undefined {
    return joinWarnings(this.numerals.warning, ...this.fields.map(({ warning }) => warning));
  }

  pour(sink: ValueSink): void {
    const isInTurn = this.extent.inOrder && !(this.hasRepeats && this.fields.length > 1);
    if (this.options.samples || this.areProbes || !isInTurn) return pourWords(this.words(), sink);
    requireReadingSize(this.extent.count);
    this.scanValues((value, _, __, count, word) => {
      let problem: string | undefined;
      for (let each = 0; each < count && !problem; each++) problem = sink.take(value, word);
      return problem;
    });
  }

  words(): Words {
    const { fields, extent } = this;
    const samples = this.options.samples ?? this.samplesOfSteps();
    if (this.areProbes) return this.probeWords(samples);
    const type = samples ? typeOfSamples(samples) : this.statedType();
    const fitsType = rangeTest(type);
    const [fitsSigned, fitsUnsigned] = (['signed', 'unsigned'] as const).map((kind) =>
      rangeTest({ ...type, kind }),
    );
    // Other radixes spell bits, so that ff7e is a fine signed sample.
    const areNumbers = fields.map(
      ({ radix, signed }) => radix === 10 && (samples || signed !== undefined) && !type.isBare,
    );
    const bytes = extent.allocate(fields.length * type.bytes);
    const { first } = extent;
    this.scanValues((value, address, field, count, word) => {
      for (let row = address - first; row < address - first + count; row++) {
        putWord(bytes, row * fields.length + field, type, value);
      }
      if (areNumbers[field] ? fitsType(value) : fitsUnsigned(value) || fitsSigned(value)) return;
      return samples
        ? misfit(value, samples)
        : `${shown(word)} is wider than the file states; give --samples`;
    });
    const isTable = this.numerals.fields[0].column !== undefined;
    const channels = fields.length > 1 || (isTable && !type.isBare) ? fields.length : undefined;
    return { what: this.summary, warning: this.warning, bytes, type, channels };
  }

  /** Words are not samples until someone says so. */
  private statedType(): WordType {
    const bytes = Math.ceil(Math.max(...this.fields.map((field) => field.bits())) / 8);
    const isSigned = this.fields.every(({ signed }) => signed);
    return { bytes, kind: isSigned ? 'signed' : 'unsigned', isBare: !isSigned };
  }

  /** A grid's steps have no width of their own. */
  private samplesOfSteps(): SampleFormat | undefined {
    if (!this.fields.some(({ grid }) => grid)) return undefined;
    return this.fields.every((field) => field.fitsHalfWord) ? 's16le' : 's32le';
  }

  private probeWords(samples?: SampleFormat): Words {
    const { fields, extent } = this;
    const type: WordType = samples
      ? typeOfSamples(samples)
      : { bytes: Math.ceil(fields.length / 8), kind: 'unsigned', isBare: true };
    if (fields.length > 8 * type.bytes) {
      throw new DataError(`${fields.length} bits do not fit ${samples}; give a wider format`);
    }
    const bytes = extent.allocate(type.bytes);
    this.scanValues((value, address, field, count) => {
      const byte = type.bigEndian ? type.bytes - 1 - (field >> 3) : field >> 3;
      for (let row = address; value === 1 && row < address + count; row++) {
        bytes[row * type.bytes + byte] |= 1 << (field & 7);
      }
      return undefined;
    });
    const channels = samples ? 1 : undefined;
    return { what: this.summary, warning: this.warning, bytes, type, channels };
  }

  private scanValues(
    visit: (
      value: Integer,
      address: number,
      field: number,
      count: number,
      word: string,
    ) => string | undefined,
  ): void {
    const { fields } = this;
    this.scan((word, address, field, count) => {
      const value = fields[field].read(word);
      return typeof value === 'string' ? value : visit(value, address, field, count, word);
    });
  }
}
