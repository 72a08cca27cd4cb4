// What $readmemh and $readmemb take: words between blanks, with comments, underscores and addresses.
import type { ByteSource } from '../../byte-source.js';
import { shown } from '../../delimiter/lists/value-sink.js';
import { DataError } from '../../errors.js';
import { forEachLine, LONG_LINE } from '../../saved-text.js';
import type { Radix } from '../reading.js';
import { DigitSurvey, MAX_DIGITS, type RadixClues } from './digits.js';
import type { Field } from './field.js';
import { atLine, CommentStripper, plainText, tokenizer } from './lines.js';
import type { Numerals } from './numerals.js';

const ADDRESS = /^@(0x)?0*[\da-f]{1,13}$/i;
const WORD = /^(0x)?[\da-fxz_]+$/i;
const forEachWord = tokenizer(',');
/** By the first letter of ModelSim's name for them. Symbolic is binary. */
const SAVED_RADIXES: Partial<Record<string, Radix>> = { b: 2, s: 2, o: 8, d: 10, u: 10, h: 16 };
/** The share of words that a file needs to pass for a listing with slips in it. */
const LEAST_SHARE = { named: 0.5, unnamed: 0.9 };

export function radixOfName(name: string): RadixClues['named'] {
  if (/\.(hex|memh|vmem)$/i.test(name)) return 16;
  if (/\.(memb|mif)$/i.test(name)) return 2;
  return /\.mem$/i.test(name) ? 'either' : undefined;
}

/** A comma comes only where another follows it. Returns what has seen the comments. */
function forEachToken(
  file: ByteSource,
  visit: (token: string, line: number) => void,
): CommentStripper {
  const comments = new CommentStripper(/\/[/*]|#/g, { open: '/*', close: '*/' });
  let [line, commaLine] = [0, 0];
  const take = (token: string): void => {
    if (token !== ',' || commaLine === line) visit(token, line);
    commaLine = token === ',' ? line : 0;
  };
  forEachLine(file, (content, number) => {
    line = number;
    forEachWord(comments.code(content, line), take);
  });
  return comments;
}

function withoutUnderscores(token: string): string {
  return token.includes('_') ? token.replaceAll('_', '') || token : token;
}

export interface ListingLook {
  /** Whether the first word is no title. */
  opensWithWord: boolean;
  hasCommas: boolean;
  /** Whether it is nothing but a list of decimal numbers. */
  isDecimal: boolean;
}

/** How the start of a file looks as a listing, if it can be one. Prose such as "add a bee" cannot. */
export function lookAtListing(text: string, name: string, radix = 16): ListingLook | undefined {
  const survey = new DigitSurvey();
  const tokens: string[] = [];
  forEachToken(Buffer.from(text), (token) => tokens.push(token));
  const addresses = tokens.filter((token) => ADDRESS.test(token)).length;
  const words = tokens.filter((token) => WORD.test(token) && token.length <= MAX_DIGITS);
  for (const word of words) survey.add(withoutUnderscores(word));
  const isNamed = radixOfName(name) !== undefined || ADDRESS.test(tokens[0] ?? '');
  const share = (words.length + addresses) / tokens.length;
  if (!(share >= LEAST_SHARE[isNamed ? 'named' : 'unnamed'])) return undefined;
  if (!isNamed && (words.length < 2 || !words.some((word) => /\d/.test(word)))) return undefined;
  const [first, second = first] = tokens;
  const isHeading =
    /^[a-z]\w*[ \t]*\n/i.test(text) && (radix < 16 || (first.length !== second.length && !isNamed));
  return {
    opensWithWord: (WORD.test(first) || ADDRESS.test(first)) && !isHeading,
    hasCommas: text.replace(/(\/\/|#).*|\/\*[^]*?(\*\/|$)/g, '').includes(','),
    isDecimal: !isNamed && addresses === 0 && survey.isDecimal,
  };
}

interface SavedMemory {
  radix?: Radix;
  /** Where each line opens with an address and a colon. */
  addressRadix?: Radix;
}

/** ModelSim, Questa, and Lattice's and Gowin's tools say in a comment how they wrote a memory. */
export function savedMemoryOf(head: string): SavedMemory | undefined {
  const [, isAddressed, word] =
    /^#(?:file_)?format=(addr)?(hex|bin)/im.exec(head.slice(0, 1024)) ?? [];
  if (word)
    return {
      radix: SAVED_RADIXES[word[0].toLowerCase()],
      addressRadix: isAddressed ? 16 : undefined,
    };
  const [line, format] = /^\/\/ *format=(hex|bin|mti)\b.*/m.exec(head.slice(0, 1024)) ?? [];
  if (!line) return undefined;
  const letterOf = (key: string): string | undefined =>
    new RegExp(`\\b${key}=(\\w)`).exec(line)?.[1];
  return {
    radix: SAVED_RADIXES[letterOf('dataradix') ?? (format === 'mti' ? 's' : format[0])],
    addressRadix: format === 'mti' ? SAVED_RADIXES[letterOf('addressradix') ?? 'd'] : undefined,
  };
}

/** ModelSim saves a memory declared [255:0] from the top down. */
function directionOf(head: string, addressRadix: Radix): 1 | -1 {
  const [first, second] = [...head.matchAll(/^[ \t]*([\da-f]+):(.*)/gim)].slice(0, 2);
  if (!first) return 1;
  const address = parseInt(first[1], addressRadix);
  if (second) return parseInt(second[1], addressRadix) < address ? -1 : 1;
  return address === first[2].trim().split(/\s+/).length - 1 ? -1 : 1;
}

export function listingNumerals(file: ByteSource, name: string): Numerals {
  const head = plainText(file.subarray(0, LONG_LINE));
  const saved = savedMemoryOf(head);
  if (saved && !saved.radix) {
    throw new DataError('its dataradix is not one of numbers; save the memory in hex');
  }
  const addressRadix = saved?.addressRadix;
  const direction = addressRadix ? directionOf(head, addressRadix) : 1;
  const field: Field = { radix: saved?.radix, named: radixOfName(name) };
  return {
    what: 'a listing',
    fields: [field],
    scan(visit) {
      let address = 0;
      const comments = forEachToken(file, (token, line) => {
        if (token[0] === '@') {
          const word = withoutUnderscores(token);
          if (!ADDRESS.test(word)) {
            throw atLine(line, `${shown(token)} is no address in hex; correct it`);
          }
          field.named ??= 'either';
          address = parseInt(word.slice(1), 16);
        } else if (addressRadix && /^[\da-f]{1,13}:$/i.test(token)) {
          address = parseInt(token, addressRadix) || 0;
        } else {
          const problem =
            token === ','
              ? 'a value is missing; fill it in'
              : visit(withoutUnderscores(token), address, 0, 1);
          if (problem) throw atLine(line, problem);
          address += direction;
        }
      });
      comments.end();
    },
  };
}
