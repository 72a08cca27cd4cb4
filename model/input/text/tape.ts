// A file's words are needed two or three times. Most files have few that differ, and then the first
// scan can note them, in two bytes each, for the others to play back.

/** More would be slower to look up than to read again. */
const MAX_WORDS = 1 << 13;
const MAX_LENGTH = 32;
const BLOCK = 1 << 16;

/**
 * Takes a word of a field, which stands at `count` addresses from this one on. Returns why it is
 * refused, if it is; the file's reader adds the line.
 */
export type NumeralVisitor = (
  word: string,
  address: number,
  field: number,
  count: number,
) => string | undefined;

type Scan = (visit: NumeralVisitor) => void;

class Tape {
  private readonly numbers = new Map<string, number>();
  private readonly blocks: Uint16Array[] = [];
  private block = new Uint16Array();
  private length = 0;
  private next = 0;

  constructor(private readonly fields: number) {}

  /** Fails for a word that is not at the next address, or is one too many. */
  note(word: string, address: number, field: number, count: number): boolean {
    if (address !== this.next || count !== 1) return false;
    if (field === this.fields - 1) this.next++;
    let number = this.numbers.get(word);
    if (number === undefined) {
      number = this.numbers.size;
      if (number === MAX_WORDS || word.length > MAX_LENGTH) return false;
      // The word itself may hold on to the whole piece of the file that it was cut from.
      this.numbers.set(Buffer.from(word, 'utf16le').toString('utf16le'), number);
    }
    if (this.length % BLOCK === 0) this.blocks.push((this.block = new Uint16Array(BLOCK)));
    this.block[this.length++ % BLOCK] = number;
    return true;
  }

  /** Stops at the first word that is refused. */
  play(visit: NumeralVisitor): { index: number; problem: string } | undefined {
    const words = [...this.numbers.keys()];
    let [index, address, field] = [0, 0, 0];
    for (const block of this.blocks) {
      for (let at = 0; at < BLOCK && index < this.length; at++, index++) {
        const problem = visit(words[block[at]], address, field, 1);
        if (problem) return { index, problem };
        if (++field < this.fields) continue;
        field = 0;
        address++;
      }
    }
    return undefined;
  }
}

/** The same scan, but quicker from the second time on. */
export function taped(scan: Scan, fields: number): Scan {
  let tape: Tape | undefined;
  let isFirst = true;
  return (visit) => {
    if (isFirst) {
      [tape, isFirst] = [new Tape(fields), false];
      return scan((word, address, field, count) => {
        if (tape && !tape.note(word, address, field, count)) tape = undefined;
        return visit(word, address, field, count);
      });
    }
    if (!tape) return scan(visit);
    const refusal = tape.play(visit);
    // Only the file knows the word's line.
    let index = 0;
    if (refusal) scan(() => (index++ === refusal.index ? refusal.problem : undefined));
  };
}
