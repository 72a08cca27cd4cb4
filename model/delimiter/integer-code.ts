import { BitWriter, MAX_FIELD_BITS } from '../bits/streams.js';
import { DataError } from '../errors.js';
import { NumberList } from './lists/number-list.js';

/** JavaScript's numbers are exact up to this width. */
export const MAX_VALUE_BITS = 53;

const FAULTS = {
  'too large': 'a value is too large',
  'no integer': 'a codeword stands for no integer',
  'no opening': 'the frame does not open with a delimiter',
  cut: 'the frame ends inside a codeword',
} as const;

export interface Fault {
  kind: keyof typeof FAULTS;
  /** The offset of the byte at which it shows. */
  byte: number;
}

/** What the plain decoder hands each value and each fault to, with the offset of its byte. */
export interface ValueSink {
  accept(value: number, byte: number): void;
  flag(kind: Fault['kind'], byte: number): void;
}

/** All that a frame yields, damaged or not. */
export class Salvage implements ValueSink {
  private readonly list = new NumberList();
  /** The first thing wrong with the frame, if anything is. */
  fault: Fault | undefined;

  constructor(private readonly maxValue: number) {}

  /** A bad codeword leaves no value here. */
  get values(): Float64Array {
    return this.list.values;
  }

  accept(value: number, byte: number): void {
    if (value <= this.maxValue) this.list.push(value);
    else this.flag('too large', byte);
  }

  flag(kind: Fault['kind'], byte: number): void {
    this.fault ??= { kind, byte };
  }
}

export type Values = Uint32Array | Float64Array;

/** A fast decoder for the usual frame. Where it gives up, the plain decoder has the last word. */
export type ByteDecoder = (frame: Uint8Array) => Uint32Array | undefined;

// Frames are mostly small values, over and over, so their codewords are worth keeping.
const CACHED_VALUES = 1 << 20;

/** A code for integers. Codewords are strings of 0 and 1; frames are bytes. */
export abstract class IntegerCode {
  abstract readonly name: string;
  readonly minValue: number = 1;
  readonly maxValue: number = Number.MAX_SAFE_INTEGER;
  /** What follows the last codeword of a frame, before the padding. */
  readonly closing: string = '';
  private byteDecoder?: ByteDecoder;

  protected abstract spell(value: number): string;

  /** The plain decoder: a bit at a time, and on past any damage. */
  abstract readBits(frame: Uint8Array, into: ValueSink): void;

  protected buildByteDecoder(): ByteDecoder {
    return () => undefined;
  }

  holds(value: number): boolean {
    return Number.isInteger(value) && value >= this.minValue && value <= this.maxValue;
  }

  codeword(value: number): string {
    if (!this.holds(value)) {
      throw new DataError(
        `${this.name} holds whole numbers from ${this.minValue} to ${this.maxValue}, not ${value}`,
      );
    }
    return this.spell(value);
  }

  /** The bits in the codeword of `value`. */
  length(value: number): number {
    return this.codeword(value).length;
  }

  encodeFrame(values: ArrayLike<number | bigint>): Uint8Array {
    const { add, finish } = this.frameWriter(values.length);
    for (let index = 0; index < values.length; index++) add(Number(values[index]));
    return finish();
  }

  /** For about `count` values that come one at a time. */
  frameWriter(count: number): { add(value: number): void; finish(): Uint8Array } {
    const writer = new BitWriter();
    // An entry is a short codeword behind a leading 1, which gives its length.
    const cache = new Uint32Array(Math.min(CACHED_VALUES, 4 * count));
    const add = (value: number): void => {
      const cached = cache[value];
      if (cached) {
        const length = 31 - Math.clz32(cached);
        writer.write(cached ^ (1 << length), length);
      } else {
        const word = this.codeword(value);
        if (word.length <= MAX_FIELD_BITS && value < cache.length) {
          cache[value] = parseInt(`1${word}`, 2);
        }
        writeWord(writer, word);
      }
    };
    const finish = (): Uint8Array => {
      writeWord(writer, this.closing);
      writer.padToByte();
      return writer.takeBytes();
    };
    return { add, finish };
  }

  /** The fast decoder alone, which gives up on damage and on wide values. */
  readUsualFrame(frame: Uint8Array): Uint32Array | undefined {
    return (this.byteDecoder ??= this.buildByteDecoder())(frame);
  }

  /** Decodes by the fastest means, and reports damage instead of throwing. */
  readFrame(frame: Uint8Array): { values: Values; fault?: Fault } {
    const values = this.readUsualFrame(frame);
    return values ? { values } : this.salvageFrame(frame);
  }

  /** Throws a DataError if the frame is malformed. */
  decodeFrame(frame: Uint8Array): Values {
    const { values, fault } = this.readFrame(frame);
    if (fault) throw new DataError(this.describe(fault));
    return values;
  }

  /** Decodes as a core with values of `valueBits` does: bad codewords are flagged and skipped. */
  salvageFrame(frame: Uint8Array, valueBits = MAX_VALUE_BITS): Salvage {
    const salvage = new Salvage(Math.min(this.maxValue, 2 ** valueBits - 1));
    this.readBits(frame, salvage);
    return salvage;
  }

  describe({ kind, byte }: Fault): string {
    return `${FAULTS[kind]} at byte ${byte}: it is damaged, or its code is not ${this.name}`;
  }
}

function writeWord(writer: BitWriter, word: string): void {
  for (let start = 0; start < word.length; start += MAX_FIELD_BITS) {
    const field = word.slice(start, start + MAX_FIELD_BITS);
    writer.write(parseInt(field, 2), field.length);
  }
}
