// Xilinx .coe: statements of the form keyword = value; and after a semicolon, a comment.
import type { ByteSource } from '../../byte-source.js';
import { DataError } from '../../errors.js';
import { endsWithLine, forEachLine } from '../../saved-text.js';
import { RADIXES } from '../reading.js';
import { MAX_DIGITS } from './digits.js';
import type { Field } from './field.js';
import { atLine, tokenizer } from './lines.js';
import type { Numerals } from './numerals.js';

const RADIX = '(memory_initialization_)?radix';
const WIDTH = 'coefficient_width';
const VECTOR = '(memory_initialization_vector|coefdata)';
const KNOWN_STATEMENT = new RegExp(String.raw`^\s*(${RADIX}|${WIDTH}|${VECTOR})\s*=`, 'i');
const forEachWord = tokenizer(',');

/** The last statement, if it is a wanted one and has no semicolon. */
interface Unclosed {
  line: number;
  awaitsValue: boolean;
}

/** Each value of the statements with such a keyword. A comma with none before it gives an empty one. */
function forEachValue(
  file: ByteSource,
  keywords: string,
  visit: (value: string, line: number, keyword: string) => void,
): Unclosed | undefined {
  const wanted = new RegExp(`^(${keywords})$`, 'i');
  const state = { keyword: '', isWanted: false, awaitsValue: true, line: 0, commentedLine: 0 };
  const take = (token: string): void => {
    const { keyword, line } = state;
    if (!keyword) throw atLine(line, 'this belongs to no statement; look for a stray semicolon');
    if (token !== ',') visit(token, line, keyword);
    else if (state.awaitsValue) visit('', line, keyword);
    state.awaitsValue = token === ',';
  };
  const readPart = (part: string, line: number): void => {
    const opening = part.includes('=') ? /^\s*(\w+)\s*=/.exec(part) : null;
    if (opening) {
      [, state.keyword] = opening;
      [state.isWanted, state.awaitsValue] = [wanted.test(state.keyword), true];
    }
    if ((state.keyword && !state.isWanted) || (part.length < 64 && !part.trim())) return;
    state.line = line;
    forEachWord(opening ? part.slice(opening[0].length) : part, take);
  };
  forEachLine(file, (content, line) => {
    if (line === state.commentedLine) return;
    if (!content.includes(';')) return readPart(content, line);
    const [first, ...others] = content.split(';');
    readPart(first, line);
    for (const part of others) {
      state.keyword = '';
      if (!first.trim() || !KNOWN_STATEMENT.test(part)) return void (state.commentedLine = line);
      readPart(part, line);
    }
  });
  return state.keyword && state.isWanted ? state : undefined;
}

export function isCoe(text: string): boolean {
  const statements = text.replace(/^[ \t]*;.*/gm, '');
  const hasVector = new RegExp(String.raw`\b${VECTOR}\s*=`, 'i').test(statements);
  return hasVector && KNOWN_STATEMENT.test(statements);
}

function statedField(file: ByteSource): Field {
  const field: Field = {};
  forEachValue(file, `${RADIX}|${WIDTH}`, (value, line, keyword) => {
    if (keyword.toLowerCase() === WIDTH) {
      field.bits = Number(value);
      if (/^[1-9]\d*$/.test(value) && field.bits <= MAX_DIGITS) return;
      throw atLine(line, `the width must be from 1 to ${MAX_DIGITS}; correct it`);
    }
    field.radix = RADIXES.find((radix) => String(radix) === value);
    if (!field.radix) throw atLine(line, 'the radix must be 2, 8, 10 or 16; correct it');
  });
  return field;
}

export function coeNumerals(file: ByteSource): Numerals {
  const numerals: Numerals = {
    what: 'a .coe file',
    fields: [statedField(file)],
    scan(visit) {
      let address = 0;
      const unclosed = forEachValue(file, VECTOR, (value, line) => {
        const problem = value ? visit(value, address++, 0, 1) : 'a value is missing; fill it in';
        if (problem) throw atLine(line, problem);
      });
      if (address === 0) throw new DataError('it has no memory_initialization_vector; add one');
      if (!unclosed) return;
      const doubt = atLine(
        unclosed.line,
        'the vector has no semicolon, so it may be cut short; export it again, or add one',
      );
      if (unclosed.awaitsValue || !endsWithLine(file)) throw doubt;
      numerals.warning = doubt.message;
    },
  };
  return numerals;
}
