// The header codes of every binomial method and profile are prefix codes, given by their lengths.

export interface Header {
  value: number;
  bits: number;
}

/** The canonical prefix code: counting up, shorter words first, equal lengths in symbol order. */
export function canonicalCode(lengths: number[]): Header[] {
  const headers = lengths.map((bits) => ({ value: 0, bits }));
  let next = 0;
  let nextBits = 0;
  for (const header of headers.toSorted((a, b) => a.bits - b.bits)) {
    header.value = next << (header.bits - nextBits);
    next = header.value + 1;
    nextBits = header.bits;
  }
  return headers;
}

export interface PrefixTable<Entry> {
  /** The width of the longest header. */
  prefixBits: number;
  /** The symbol that each prefix of that width starts with, if any. */
  symbols: (Entry | undefined)[];
}

export function prefixTable<Entry extends { header: Header }>(code: Entry[]): PrefixTable<Entry> {
  const prefixBits = Math.max(...code.map(({ header }) => header.bits));
  const symbols = new Array<Entry | undefined>(2 ** prefixBits).fill(undefined);
  for (const symbol of code) {
    const spare = prefixBits - symbol.header.bits;
    symbols.fill(symbol, symbol.header.value << spare, (symbol.header.value + 1) << spare);
  }
  return { prefixBits, symbols };
}
