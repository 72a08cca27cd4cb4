// Plays the changes of a value change dump, and keeps the bits that were selected.
import { shown } from '../../delimiter/lists/value-sink.js';
import type { DataError } from '../../errors.js';
import { atLine } from '../text/lines.js';
import type { Selection } from './selection.js';
import type { VcdHeader } from './vcd-header.js';

const [LOW, HIGH, UNKNOWN, NO_LEVEL] = [0, 1, 2, 3];
/** By character. VHDL's simulators add weak levels, and three more that are unknown. */
const LEVELS = new Uint8Array(128).fill(NO_LEVEL);
for (const [level, marks] of ['0lL', '1hH', 'xXzZuUwW-'].entries()) {
  for (const mark of marks) LEVELS[mark.charCodeAt(0)] = level;
}
const [NEWLINE, BLANK, HASH, DOLLAR] = [...'\n #$'].map((mark) => mark.charCodeAt(0));
const CLOCK = -1;

interface Wiring {
  width: number;
  /** Pairs of a variable's bit, and the bit of the sample that takes it. */
  taps: [number, number][];
}

function wiringOf({ variables }: VcdHeader, { sources, clock }: Selection): Map<string, Wiring> {
  const wanted = [...sources.entries(), [CLOCK, clock?.places[0]] as const];
  const wiring = new Map<string, Wiring>();
  for (const [code, { place, width }] of variables) {
    const taps: Wiring['taps'] = [];
    for (const [to, from = -1] of wanted) {
      if (from >= place && from < place + width) taps.push([from - place, to]);
    }
    wiring.set(code, { width, taps });
  }
  return wiring;
}

export class VcdPlayer {
  /** The selected bits as they stand. One that is unknown is 0 here, and 1 in `unknown`. */
  readonly sample: Uint8Array;
  private readonly unknown: Uint8Array;
  private clock = UNKNOWN;
  private readonly wiring: Map<string, Wiring>;
  private time?: number;
  private line = 1;
  private place: 'header' | 'comment' | 'changes' = 'header';
  /** A vector's value, whose code is the next word. */
  private value?: string;

  /** `onSettled` is called for each time, once all its changes are made. The last has no `until`. */
  constructor(
    header: VcdHeader,
    selection: Selection,
    private readonly onSettled: (time: number, until?: number) => void,
  ) {
    this.wiring = wiringOf(header, selection);
    this.sample = new Uint8Array(selection.sampleBytes);
    this.unknown = new Uint8Array(selection.sampleBytes);
    selection.sources.forEach((source, bit) => source !== undefined && this.set(bit, UNKNOWN));
  }

  get hasUnknown(): boolean {
    for (const byte of this.unknown) if (byte > 0) return true;
    return false;
  }

  get clockLevel(): 'low' | 'high' | 'unknown' {
    return this.clock === LOW ? 'low' : this.clock === HIGH ? 'high' : 'unknown';
  }

  /** `text` ends between words. */
  play(text: string): void {
    for (let at = 0; at < text.length;) {
      const start = at;
      while (at < text.length && text.charCodeAt(at) > BLANK) at++;
      if (at > start) this.take(text, start, at);
      if (text.charCodeAt(at++) === NEWLINE) this.line++;
    }
  }

  end(): void {
    if (this.value !== undefined || this.place !== 'changes') throw this.damaged('it is cut short');
    if (this.time !== undefined) this.onSettled(this.time);
  }

  private take(text: string, start: number, end: number): void {
    const first = text.charCodeAt(start);
    if (this.value !== undefined) {
      this.change(text.slice(start, end), this.value);
      this.value = undefined;
    } else if (this.place !== 'changes' || first === DOLLAR) this.keyword(text.slice(start, end));
    else if (first === HASH) this.advance(text.slice(start + 1, end));
    else if (LEVELS[first] < NO_LEVEL) this.change(text.slice(start + 1, end), text[start]);
    else if ('bB'.includes(text[start])) this.value = text.slice(start + 1, end);
    else if ('rRsS'.includes(text[start])) this.value = '';
    else throw this.damaged(`${shown(text.slice(start, end))} is no change of a value`);
  }

  /** Those such as $dumpvars only frame ordinary changes. */
  private keyword(word: string): void {
    if (this.place === 'header') this.place = word === '$enddefinitions' ? 'changes' : 'header';
    else if (word === '$comment') this.place = 'comment';
    else if (word === '$end') this.place = 'changes';
  }

  private advance(digits: string): void {
    const time = digits ? Number(digits) : NaN;
    if (time > Number.MAX_SAFE_INTEGER) {
      throw atLine(this.line, 'the time is past 2^53; save the VCD with a coarser timescale');
    }
    if (!Number.isInteger(time) || time < (this.time ?? 0)) {
      throw this.damaged(`${shown(`#${digits}`)} is no time after the last`);
    }
    if (this.time !== undefined && time > this.time) this.onSettled(this.time, time);
    this.time = time;
  }

  private change(code: string, value: string): void {
    const wiring = this.wiring.get(code);
    if (!wiring) throw this.damaged(`no signal has the code ${shown(code)}`);
    const { width, taps } = wiring;
    if (taps.length === 0) return;
    if (value.length > width && /[^0]/.test(value.slice(0, -width))) {
      throw this.damaged(`${shown(value)} is wider than its signal`);
    }
    // A short value is filled up with zeros, unless its top bit is unknown.
    const top = LEVELS[value.charCodeAt(0)] ?? NO_LEVEL;
    for (const [from, to] of taps) {
      const at = value.length - 1 - from;
      const level = at >= 0 ? (LEVELS[value.charCodeAt(at)] ?? NO_LEVEL) : top === HIGH ? LOW : top;
      if (level === NO_LEVEL) throw this.damaged(`${shown(value)} is no value in bits`);
      this.set(to, level);
    }
  }

  private set(bit: number, level: number): void {
    if (bit === CLOCK) return void (this.clock = level);
    const byte = bit >> 3;
    const shift = bit & 7;
    this.sample[byte] = (this.sample[byte] & ~(1 << shift)) | ((level & 1) << shift);
    this.unknown[byte] = (this.unknown[byte] & ~(1 << shift)) | ((level >> 1) << shift);
  }

  private damaged(cause: string): DataError {
    return atLine(this.line, `${cause}; save the VCD again`);
  }
}
