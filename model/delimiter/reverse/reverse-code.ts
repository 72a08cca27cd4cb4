import type { Automaton } from '../automaton.js';
import type { ByteTable } from '../byte-table.js';
import type { Delimiters } from '../delimiters.js';
import { type ByteDecoder, IntegerCode, type ValueSink } from '../integer-code.js';
import { type ReverseAction, reverseAutomaton } from './reverse-automaton.js';
import {
  type Level,
  numberWords,
  type Suffix,
  suffixBits,
  suffixLength,
} from './reverse-numbering.js';
import { reverseByteDecoder, reverseTable } from './reverse-table.js';

/** R_M: a delimiter opens each word, and words are numbered from 0 in order of length. */
export class ReverseCode extends IntegerCode {
  readonly name: string;
  override readonly minValue = 0;
  override readonly maxValue: number;
  override readonly closing: string;
  readonly automaton: Automaton<ReverseAction>;
  /** Indexed by word length. */
  readonly levels: Level[];
  private table?: ByteTable;

  constructor(readonly delimiters: Delimiters) {
    super();
    this.name = `R${delimiters}`;
    this.closing = `${suffixBits(delimiters.shortest)}0`;
    this.automaton = reverseAutomaton(delimiters);
    this.levels = numberWords(delimiters);
    this.maxValue = Math.min(Number.MAX_SAFE_INTEGER, this.levels.at(-1)!.first - 1);
  }

  get byteTable(): ByteTable {
    return (this.table ??= reverseTable(this));
  }

  protected override buildByteDecoder(): ByteDecoder {
    return reverseByteDecoder(this);
  }

  override length(value: number): number {
    if (!this.holds(value)) return super.length(value);
    let length = 0;
    while (this.levels[length + 1].first <= value) length++;
    return length;
  }

  /** The number of the word that is a bare delimiter of `run` ones. */
  delimiterValue(run: number): number {
    return this.levels[run + 1]?.delimiter ?? Infinity;
  }

  /** What `suffix` adds to a word's number when it brings the word to `length` bits. */
  step(suffix: Suffix, length: number): number {
    const branch = this.levels[length]?.branches.find((branch) => branch.suffix === suffix);
    return branch?.step ?? Infinity;
  }

  protected spell(value: number): string {
    let ending = '';
    let stem = value;
    let length = this.length(value);
    while (stem !== this.levels[length].delimiter) {
      const { suffix, step } = this.levels[length].branches.findLast(({ first }) => first <= stem)!;
      const bits = suffixBits(suffix);
      ending = bits + ending;
      stem -= step;
      length -= bits.length;
    }
    return suffixBits(length - 1) + ending;
  }

  readBits(frame: Uint8Array, into: ValueSink): void {
    const { transitions } = this.automaton;
    let state = 0;
    let value: number | undefined;
    let length = 0;
    for (let byte = 0; byte < frame.length; byte++) {
      for (let shift = 7; shift >= 0; shift--) {
        const { action, next } = transitions[state][(frame[byte] >>> shift) & 1];
        state = next;
        if (action.opens !== undefined) {
          if (value !== undefined) into.accept(value, byte);
          value = this.delimiterValue(action.opens);
          length = action.opens + 1;
        } else if (action.appends !== undefined) {
          length += suffixLength(action.appends);
          if (value === undefined) into.flag('no opening', byte);
          else value += this.step(action.appends, length);
        }
      }
    }
    if (!this.isClosed(frame)) into.flag('cut', frame.length);
  }

  /** Whether the frame ends in the closing word and less than a byte of padding. */
  private isClosed(frame: Uint8Array): boolean {
    const end = frame.subarray(-Math.ceil(this.closing.length / 8) - 1);
    const bits = Array.from(end, (byte) => byte.toString(2).padStart(8, '0')).join('');
    return new RegExp(`${this.closing}0{0,7}$`).test(bits);
  }
}
