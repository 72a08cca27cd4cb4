// What $readmemh and $readmemb take: words between blanks, with comments, underscores and addresses.
import { shown } from '../../delimiter/lists/value-sink.js';
import { DigitSurvey, MAX_DIGITS, type RadixClues } from './digits.js';
import { atLine, forEachLine } from './lines.js';
import type { Numerals } from './numerals.js';

const ADDRESS = /^@(0x)?0*[\da-f]{1,13}$/i;
const WORD = /^(0x)?[\da-fxz_]+$/i;
const COMMENT_START = /\/[/*]|#/g;
/** The share of words that a file needs to pass for a listing with slips in it. */
const LEAST_SHARE = { named: 0.5, unnamed: 0.9 };

export function radixOfName(name: string): RadixClues['named'] {
  if (/\.(hex|memh|vmem)$/i.test(name)) return 16;
  if (/\.memb$/i.test(name)) return 2;
  return /\.mem$/i.test(name) ? 'either' : undefined;
}

/** Returns the line of a block comment that is still open at the end. */
function forEachToken(
  text: string,
  visit: (token: string, line: number) => void,
): number | undefined {
  let openComment: number | undefined;
  forEachLine(text, (content, line) => {
    for (let at = 0; at < content.length;) {
      if (openComment) {
        at = content.indexOf('*/', at) + 2;
        if (at === 1) return;
        openComment = undefined;
      }
      COMMENT_START.lastIndex = at;
      const comment = COMMENT_START.exec(content);
      const code = content.slice(at, comment?.index);
      if (/^\w+$/.test(code)) visit(code, line);
      else for (const [token] of code.matchAll(/[^\s,]+|,(?=\s*,)/g)) visit(token, line);
      if (comment?.[0] !== '/*') return;
      openComment = line;
      at = comment.index + 2;
    }
  });
  return openComment;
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
  forEachToken(text, (token) => tokens.push(token));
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

/** ModelSim and Questa say in a comment how they wrote a memory. */
function statedRadix(text: string): 2 | 16 | undefined {
  const format = /^\/\/ format=(hex|bin) /m.exec(text.slice(0, 1024))?.[1];
  return format === undefined ? undefined : format === 'hex' ? 16 : 2;
}

export function listingNumerals(text: string, name: string): Numerals {
  const hasAddresses = /^[ \t]*@[\da-f]/im.test(text);
  return {
    what: 'a listing',
    named: statedRadix(text) ?? radixOfName(name) ?? (hasAddresses ? 'either' : undefined),
    scan(visit) {
      let address = 0;
      const openComment = forEachToken(text, (token, line) => {
        const word = withoutUnderscores(token);
        if (word[0] !== '@') {
          const problem = word === ',' ? 'a value is missing; fill it in' : visit(word, address++);
          if (problem) throw atLine(line, problem);
        } else if (ADDRESS.test(word)) address = parseInt(word.slice(1), 16);
        else throw atLine(line, `${shown(token)} is no address in hex; correct it`);
      });
      if (openComment) throw atLine(openComment, 'the comment never ends; close it with */');
    },
  };
}
