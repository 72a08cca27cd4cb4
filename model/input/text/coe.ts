// Xilinx .coe: statements of the form keyword = value; and after a semicolon, a comment.
import { DataError } from '../../errors.js';
import { RADIXES } from '../reading.js';
import { atLine, forEachLine } from './lines.js';
import type { Numerals } from './numerals.js';

const RADIX_KEYWORD = /^(memory_initialization_)?radix$/i;
const VECTOR_KEYWORD = /^(memory_initialization_vector|coefdata)$/i;
const KNOWN_STATEMENT = /^\s*(memory_initialization_(radix|vector)|radix|coefdata)\s*=/i;

/** Each value of each statement. A comma with no value before it comes as an empty one. */
function forEachValue(
  text: string,
  visit: (keyword: string, value: string, line: number) => void,
): void {
  let keyword: string | undefined;
  let awaitsValue = true;
  forEachLine(text, (content, line) => {
    for (const [index, part] of content.split(';').entries()) {
      if (index > 0) keyword = undefined;
      if (index > 0 && (content[0] === ';' || !KNOWN_STATEMENT.test(part))) return;
      const [opening = '', name] = /^\s*(\w+)\s*=/.exec(part) ?? [];
      if (name) [keyword, awaitsValue] = [name, true];
      for (const [token] of part.slice(opening.length).matchAll(/[^\s,]+|,/g)) {
        if (!keyword)
          throw atLine(line, 'this belongs to no statement; look for a stray semicolon');
        if (token !== ',') visit(keyword, token, line);
        else if (awaitsValue) visit(keyword, '', line);
        awaitsValue = token === ',';
      }
    }
  });
}

export function isCoe(text: string): boolean {
  const statements = text.replace(/^[ \t]*;.*/gm, '');
  const hasVector = /\b(memory_initialization_vector|coefdata)\s*=/i.test(statements);
  return hasVector && KNOWN_STATEMENT.test(statements);
}

export function coeNumerals(text: string): Numerals {
  const numerals: Numerals = {
    what: 'a .coe file',
    scan(visit) {
      let address = 0;
      forEachValue(text, (keyword, value, line) => {
        if (!VECTOR_KEYWORD.test(keyword)) return;
        const problem = value ? visit(value, address++) : 'a value is missing; fill it in';
        if (problem) throw atLine(line, problem);
      });
      if (address === 0) throw new DataError('it has no memory_initialization_vector; add one');
    },
  };
  forEachValue(text, (keyword, value, line) => {
    if (!RADIX_KEYWORD.test(keyword)) return;
    numerals.radix = RADIXES.find((radix) => String(radix) === value);
    if (!numerals.radix) throw atLine(line, 'the radix must be 2, 8, 10 or 16; correct it');
  });
  return numerals;
}
