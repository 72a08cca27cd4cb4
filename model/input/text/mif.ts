// Quartus's memory initialization file: settings, then between CONTENT BEGIN and END, entries such
// as "0 : 12 34;" and "[1..7] : 00;". Xilinx's .mif is a plain listing in binary.
import type { ByteSource } from '../../byte-source.js';
import { shown } from '../../delimiter/lists/value-sink.js';
import { DataError } from '../../errors.js';
import { forEachLine } from '../../saved-text.js';
import { type Radix, requireReadingSize } from '../reading.js';
import { digitAt, MAX_DIGITS } from './digits.js';
import type { Field } from './field.js';
import { atLine, CommentStripper, tokenizer } from './lines.js';
import type { Numerals } from './numerals.js';
import type { NumeralVisitor } from './tape.js';

const RADIX_WORDS = new Map<string, Radix>([
  ['BIN', 2],
  ['OCT', 8],
  ['DEC', 10],
  ['UNS', 10],
  ['HEX', 16],
]);
const SETTING = /^\s*(depth|width|(address|data)_radix)\s*=\s*\w+\s*;/i;
const MAX_HEAD_TOKENS = 6;
/** Entries may overwrite each other, but a few lines must not cost hours. */
const MAX_OVERWRITES = 16;
const forEachWord = tokenizer(':;=[].');

export function isMif(text: string, name: string): boolean {
  const code = text.replace(/--.*|%[^%]*%/g, '');
  const hasContent = /\bcontent\s+begin\b/i.test(code);
  return /\.mif$/i.test(name) ? hasContent || code.includes('=') : hasContent && SETTING.test(code);
}

class MifParser {
  line = 0;
  depth = 0;
  part: 'settings' | 'content' | 'ended' = 'settings';
  private readonly settings = new Map<string, string>();
  private addressRadix: Radix = 16;
  /** What stands before an entry's colon, or a setting's semicolon. */
  private head: string[] = [];
  /** Once past the colon. A range's words are kept, since they repeat until it is full. */
  private entry?: { first: number; next: number; last?: number; words: string[] };
  private written = 0;

  constructor(
    private readonly field: Field,
    private readonly visit: NumeralVisitor,
  ) {}

  take(token: string): void {
    const { entry, head } = this;
    if (entry) return token === ';' ? this.closeEntry(entry) : this.takeWord(entry, token);
    if (this.part === 'ended') {
      if (token !== ';') this.refuse('more follows END; give each memory a file');
    } else if (this.part === 'settings') this.takeSetting(token.toUpperCase());
    else if (token === ':') this.openEntry();
    else if (head.length === 0 && token.length === 3 && /end/i.test(token)) this.part = 'ended';
    else if (token === ';' ? head.length > 0 : head.push(token) > MAX_HEAD_TOKENS) {
      this.refuse('this is no entry, such as 0 : 12; correct it');
    }
  }

  private takeSetting(token: string): void {
    const [name, equals, value, ...more] = this.head;
    if (token === 'BEGIN' && name === 'CONTENT') this.beginContent();
    else if (token !== ';' && this.head.length < MAX_HEAD_TOKENS) return void this.head.push(token);
    else if (equals === '=' && value && more.length === 0) this.settings.set(name, value);
    else if (name) this.refuse('this is no setting, such as WIDTH = 8; correct it');
    this.head = [];
  }

  private beginContent(): void {
    const [width, depth] = ['WIDTH', 'DEPTH'].map((name) => {
      const value = this.settings.get(name) ?? '';
      return /^0*[1-9]\d*$/.test(value) ? Number(value) : this.refuse(`it has no ${name}; add one`);
    });
    if (width > 4 * MAX_DIGITS) this.refuse(`WIDTH is past the limit of ${4 * MAX_DIGITS}`);
    requireReadingSize(depth * Math.ceil(width / 8));
    const [addressRadix, radix] = ['ADDRESS_RADIX', 'DATA_RADIX'].map(
      (name) =>
        RADIX_WORDS.get(this.settings.get(name) ?? 'HEX') ??
        this.refuse(`${name} must be BIN, OCT, DEC, UNS or HEX; correct it`),
    );
    Object.assign(this.field, { radix, bits: width });
    [this.addressRadix, this.depth, this.part] = [addressRadix, depth, 'content'];
  }

  private addressOf(word: string): number {
    let address = 0;
    for (let at = 0; at < word.length; at++) {
      const digit = digitAt(word, at);
      if (digit >= this.addressRadix) this.refuse(`${shown(word)} is no address; correct it`);
      address = address * this.addressRadix + digit;
    }
    return address;
  }

  private openEntry(): void {
    const { head } = this;
    const isRange = head.length === 6 && `${head[0]}${head[2]}${head[3]}${head[5]}` === '[..]';
    if (!isRange && head.length !== 1) this.refuse('the entry has no clear address; correct it');
    const first = this.addressOf(head[isRange ? 1 : 0]);
    const last = isRange ? this.addressOf(head[4]) : undefined;
    if (last !== undefined && last < first) this.refuse('the range runs backwards; correct it');
    this.entry = { first, next: first, last, words: [] };
    this.head = [];
  }

  private takeWord(entry: NonNullable<MifParser['entry']>, word: string): void {
    if (word === ':') this.refuse('the entry before has no semicolon; add one');
    if (entry.last === undefined) this.put(word, entry.next, 1);
    else if (entry.next <= entry.last) entry.words.push(word);
    else this.refuse('the range has more values than addresses; correct it');
    entry.next++;
  }

  private closeEntry({ first, next, last = -1, words }: NonNullable<MifParser['entry']>): void {
    if (next === first) this.refuse('a value is missing; fill it in');
    if (words.length === 1) this.put(words[0], first, last - first + 1);
    for (let at = first; words.length > 1 && at <= last; at++) {
      this.put(words[(at - first) % words.length], at, 1);
    }
    this.entry = undefined;
  }

  private put(word: string, address: number, count: number): void {
    if (address + count > this.depth) this.refuse(`it goes past DEPTH ${this.depth}; correct it`);
    if ((this.written += count) > MAX_OVERWRITES * this.depth) {
      this.refuse('the entries overlap over and over; export the file again');
    }
    const problem = this.visit(word, address, 0, count);
    if (problem) this.refuse(problem);
  }

  private refuse(problem: string): never {
    throw atLine(this.line, problem);
  }
}

export function mifNumerals(file: ByteSource): Numerals {
  const field: Field = {};
  const numerals: Numerals = {
    what: 'a .mif file',
    fields: [field],
    scan(visit) {
      const parser = new MifParser(field, visit);
      const comments = new CommentStripper(/--|%/g, { open: '%', close: '%' });
      const take = parser.take.bind(parser);
      forEachLine(file, (content, line) => {
        parser.line = line;
        forEachWord(comments.code(content, line), take);
      });
      comments.end();
      if (parser.part === 'settings') throw new DataError('it has no CONTENT BEGIN; add that');
      if (parser.part === 'content') {
        throw atLine(parser.line, 'it has no END, so it may be cut short; export it again');
      }
      numerals.depth = parser.depth;
    },
  };
  return numerals;
}
