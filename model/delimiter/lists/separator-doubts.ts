// Is 1,234 one value or two? And 1 234, or 1,5? Only the rest of the file can tell.

export interface Doubt {
  text: string;
  line: number;
}

// No value in range has more than six groups. The second form is the Indian one, 12,34,567.
const COMMA_GROUPS = /^\+?([1-9]\d{0,2}(,\d{3}){1,5}|[1-9]\d?(,\d\d){1,6},\d{3})$/;
const SPACE_GROUPS = /^\+?[1-9]\d{0,2}( \d{3}){1,5}$/;
const DECIMAL_COMMA = /^\+?\d+,\d+$/;

/** Gathers what a list shows about its commas and spaces. */
export class SeparatorDoubts {
  private commaGroups?: Doubt;
  private decimalComma?: Doubt;
  private spaceGroups?: Doubt;
  private commasSeparate = false;
  private spacesSeparate = false;
  private semicolons = false;
  private lines = 0;
  private lastLine = 0;
  private lastWordStoodAlone = false;
  /** A word without commas, other than the last: a wrapped list may well end in one. */
  private loneValues = false;

  noteLine(text: string, line: number): void {
    if (line > this.lastLine) this.lines++;
    this.lastLine = line;
    this.semicolons ||= text.includes(';');
    if (this.spacesSeparate || !text.includes(' ')) return;
    for (const [cell] of text.matchAll(/[^,;\t"]+/g)) {
      const digits = cell.trim();
      if (SPACE_GROUPS.test(digits)) this.spaceGroups ??= { text: digits, line };
      else this.spacesSeparate ||= digits.includes(' ');
    }
  }

  /** A word is what lies between blanks or semicolons. This one has no comma within it. */
  noteLoneWord(): void {
    this.loneValues ||= this.lastWordStoodAlone;
    this.lastWordStoodAlone = true;
  }

  /** The same, if it is all of its line. */
  noteLoneLine(): void {
    this.lines++;
    this.noteLoneWord();
  }

  noteCommaWord(word: string, line: number): void {
    if (this.commasSeparate) return;
    const text = word.endsWith(',') ? word.slice(0, -1) : word;
    this.noteLoneWord();
    this.lastWordStoodAlone = false;
    if (COMMA_GROUPS.test(text)) this.commaGroups ??= { text, line };
    else if (DECIMAL_COMMA.test(text)) this.decimalComma ??= { text, line };
    else this.commasSeparate = true;
  }

  /** The first thing that the file leaves open to two readings. */
  unresolved(): Doubt | undefined {
    const { commaGroups, decimalComma, spaceGroups } = this;
    if (!this.commasSeparate) {
      // Pairs on every line are two columns; a pair among lone values, or 5,00, is a fraction.
      const fraction = this.loneValues || this.semicolons || /,0\d/.test(decimalComma?.text ?? '');
      const doubt = decimalComma ? fraction && decimalComma : commaGroups;
      if (doubt) return doubt;
    }
    // A file of the one line 100 200 300 is a list. Nobody would code a single value.
    const plainList = this.lines === 1 && !spaceGroups?.text.includes(' 0');
    return this.spacesSeparate || plainList ? undefined : spaceGroups;
  }
}
