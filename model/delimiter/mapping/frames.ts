// Frames of an integer code under --delta and --signed, or under neither.
import { DataError } from '../../errors.js';
import { suspectingPadding } from '../../bits/padding.js';
import type { Fault, IntegerCode, ValueSink } from '../integer-code.js';
import {
  isMapped,
  joinPieces,
  LOW_BITS,
  type Mapping,
  MARK,
  numberBits,
  numberOf,
  PIECE_BITS,
  piecesOf,
  type ValueFormat,
  valueOf,
  valueRange,
} from './mapping.js';
import { valueCheck } from './value-check.js';
import { ExactList, exactInteger, type Integer, type Integers } from './values.js';

/** Throws a DataError for the first value that cannot be coded. */
export function writeIntegers(
  code: IntegerCode,
  values: ArrayLike<Integer>,
  { delta, signed }: Mapping = {},
): Uint8Array {
  const mapping = { delta, signed };
  const mapped = isMapped(mapping);
  const check = valueCheck(code, mapping);
  const frame = code.frameWriter(values.length);
  let previous: Integer = 0;
  for (let index = 0; index < values.length; index++) {
    const given = values[index];
    const value = typeof given === 'bigint' ? exactInteger(given) : given;
    const isExact = typeof value === 'bigint' || Number.isSafeInteger(value);
    const problem = isExact
      ? check(value)
      : `${value} is not exactly a whole number; give a bigint for a value from 2^53 on`;
    if (problem) throw new DataError(`value ${index}: ${problem}`);
    if (mapped) {
      for (const piece of piecesOf(numberOf(value, previous, mapping))) {
        frame.add(code.minValue + piece);
      }
    } else frame.add(Number(value));
    previous = value;
  }
  return frame.finish();
}

/** Takes what the codewords stand for, and undoes the mapping as a decoder core does. */
class Restorer implements ValueSink {
  readonly list = new ExactList();
  fault: Fault | undefined;
  private readonly range: ReturnType<typeof valueRange>;
  private readonly joins: boolean;
  private previous: Integer = 0;
  /** The first piece of a wide number, while its second is awaited. */
  private marked: number | undefined;
  /** Under --delta every value after a lost one would be wrong. */
  private isLost = false;

  constructor(
    private readonly minValue: number,
    private readonly format: ValueFormat,
  ) {
    this.range = valueRange(format);
    this.joins = numberBits(format) > PIECE_BITS;
  }

  accept(coded: number, byte: number): void {
    const piece = coded - this.minValue;
    const { marked, range } = this;
    this.marked = undefined;
    if (piece >= MARK) {
      if (this.joins && marked === undefined && piece < MARK + 2 ** LOW_BITS) this.marked = piece;
      else this.flag('too large', byte);
      return;
    }
    const number = marked === undefined ? piece : joinPieces(marked, piece);
    const value = valueOf(number, this.previous, this.format);
    if (value < range.min || value > range.max) this.flag('too large', byte);
    else if (!this.isLost) this.list.push((this.previous = value));
  }

  flag(kind: Fault['kind'], byte: number): void {
    this.fault ??= { kind, byte };
    if (kind === 'no opening') return;
    this.marked = undefined;
    this.isLost = Boolean(this.format.delta);
  }

  finish(frame: Uint8Array): IntegerReading {
    if (this.marked !== undefined) this.flag('cut', frame.length);
    return { values: this.list.values, fault: this.fault };
  }
}

export interface IntegerReading {
  values: Integers;
  fault?: Fault;
}

/** Decodes as a core of `valueBits` does, or else as the host; reports damage instead of throwing. */
export function readIntegers(
  code: IntegerCode,
  frame: Uint8Array,
  format: ValueFormat = {},
): IntegerReading {
  const { valueBits } = format;
  if (!isMapped(format)) {
    return valueBits === undefined ? code.readFrame(frame) : code.salvageFrame(frame, valueBits);
  }
  const usual = code.readUsualFrame(frame);
  if (usual) {
    const restorer = new Restorer(code.minValue, format);
    for (const coded of usual) restorer.accept(coded, 0);
    if (!restorer.fault) return restorer.finish(frame);
  }
  // Only the plain decoder reads wide pieces, and knows at which byte a fault lies.
  const restorer = new Restorer(code.minValue, format);
  code.readBits(frame, restorer);
  return restorer.finish(frame);
}

/** Throws a DataError if the frame is malformed. */
export function restoreIntegers(
  code: IntegerCode,
  frame: Uint8Array,
  { delta, signed }: Mapping = {},
): Integers {
  return suspectingPadding(frame, () => {
    const { values, fault } = readIntegers(code, frame, { delta, signed });
    if (fault) throw new DataError(code.describe(fault));
    return values;
  });
}
