// Text is cut into words, which are runs of letters, digits and underscores, and the separators
// between them. A byte that is not valid UTF-8 counts as a letter, as it mostly is in a code page.

export const SPACE = 0x20;

const WORD_CHARACTER = /^(?!\p{Variation_Selector})[\p{L}\p{M}\p{N}_]/u;
const UNKNOWN = 0;
const IN_WORD = 1;
const IN_SEPARATOR = 2;
const classes = new Uint8Array(0x110000);

function isWordCharacter(codePoint: number): boolean {
  if (classes[codePoint] === UNKNOWN) {
    classes[codePoint] = WORD_CHARACTER.test(String.fromCodePoint(codePoint))
      ? IN_WORD
      : IN_SEPARATOR;
  }
  return classes[codePoint] === IN_WORD;
}

const LOWEST_CODE_POINT = [0, 0, 0x80, 0x800, 0x10000];

/** The bytes of the character at `at`: positive in a word, negative in a separator. */
function characterAt(text: Uint8Array, at: number): number {
  const lead = text[at];
  if (lead < 0x80) return isWordCharacter(lead) ? 1 : -1;
  const length = Math.clz32(~lead << 24);
  if (length < 2 || length > 4 || at + length > text.length) return 1;
  let codePoint = lead & (0x7f >>> length);
  for (let next = at + 1; next < at + length; next++) {
    if (text[next] >>> 6 !== 0b10) return 1;
    codePoint = (codePoint << 6) | (text[next] & 0x3f);
  }
  const surrogate = codePoint >>> 11 === 0xd800 >>> 11;
  if (surrogate || codePoint < LOWEST_CODE_POINT[length] || codePoint >= classes.length) return 1;
  return isWordCharacter(codePoint) ? length : -length;
}

/** Visits each word and separator in order, but for a single space between two words. */
export function forEachToken(
  text: Uint8Array,
  visit: (start: number, end: number, isWord: boolean) => void,
): void {
  let start = 0;
  let inWord = false;
  for (let at = 0; at < text.length;) {
    const step = characterAt(text, at);
    if (step > 0 !== inWord) {
      const implied = at === start + 1 && start > 0 && text[start] === SPACE;
      if (at > start && !implied) visit(start, at, inWord);
      start = at;
      inWord = !inWord;
    }
    at += Math.abs(step);
  }
  if (start < text.length) visit(start, text.length, inWord);
}
