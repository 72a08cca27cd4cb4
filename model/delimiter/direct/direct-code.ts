import type { Automaton } from '../automaton.js';
import type { ByteTable } from '../byte-table.js';
import { directByteDecoder, directTable } from './direct-table.js';
import type { Delimiters } from '../delimiters.js';
import { type DirectAction, directAutomaton } from './direct-automaton.js';
import { type ByteDecoder, IntegerCode, MAX_VALUE_BITS, type ValueSink } from '../integer-code.js';

/** D_M: a value's bits, with their runs of ones stretched past the delimiters, then a delimiter. */
export class DirectCode extends IntegerCode {
  readonly name: string;
  readonly automaton: Automaton<DirectAction>;
  /** Indexed by the length of a run of ones in a value: its length in the codeword. */
  readonly stretched: number[];
  private readonly moves: Move[];
  private table?: ByteTable;

  constructor(readonly delimiters: Delimiters) {
    super();
    this.name = `D${delimiters}`;
    this.automaton = directAutomaton(delimiters);
    this.stretched = delimiters.others(0, MAX_VALUE_BITS + delimiters.lengths.length);
    this.moves = this.automaton.transitions.flat().map(({ action: { emits, closes }, next }) => ({
      scale: 2 ** emits.length,
      bits: parseInt(`0${emits}`, 2),
      closes: closes ?? 0,
      next,
    }));
  }

  get byteTable(): ByteTable {
    return (this.table ??= directTable(this.automaton, this.delimiters));
  }

  protected override buildByteDecoder(): ByteDecoder {
    return directByteDecoder(this.byteTable);
  }

  /** The ending of a value, such as 1110, that is itself one of the longer delimiters; or ''. */
  private ownDelimiter(bits: string): string {
    const ending = /1*0$/.exec(bits)?.[0] ?? '';
    const run = ending.length - 1;
    return run > this.delimiters.shortest && this.delimiters.has(run) ? ending : '';
  }

  protected spell(value: number): string {
    const bits = value.toString(2).slice(1);
    const delimiter = `${'1'.repeat(this.delimiters.shortest)}0`;
    if (!bits.includes('1')) return bits + delimiter;
    const own = this.ownDelimiter(bits);
    const body = bits.slice(0, bits.length - own.length);
    const stretched = body.replace(/1+/g, (run) => '1'.repeat(this.stretched[run.length]));
    return stretched + (own || `0${delimiter}`);
  }

  readBits(frame: Uint8Array, into: ValueSink): void {
    const { moves } = this;
    const { shortest, lengths } = this.delimiters;
    let state = 0;
    let value = 1;
    let lastClosed = -1;
    for (let byte = 0; byte < frame.length; byte++) {
      for (let shift = 7; shift >= 0; shift--) {
        const { scale, bits, closes, next } = moves[2 * state + ((frame[byte] >>> shift) & 1)];
        state = next;
        value = value * scale + bits;
        if (closes === 0) continue;
        // The encoder adds no delimiter to a value that ends in one.
        const needless =
          closes === shortest &&
          lengths.length > 1 &&
          this.holds(value) &&
          this.ownDelimiter(value.toString(2).slice(1)) !== '';
        if (needless) into.flag('no integer', byte);
        else into.accept(value, byte);
        value = 1;
        lastClosed = byte;
      }
    }
    // Padding is zeros, and less than a byte of them.
    if (state !== 0 || lastClosed !== frame.length - 1) into.flag('cut', frame.length);
  }
}

/** A transition in numbers. */
interface Move {
  scale: number;
  bits: number;
  closes: number;
  next: number;
}
