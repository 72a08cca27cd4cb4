import { span, sum } from '../arithmetic.js';

interface Item {
  count: number;
  /** The symbol that the item stands for; a package of two deeper items has none. */
  symbol?: number;
}

const byCount = (a: Item, b: Item): number => a.count - b.count;

function packages(items: Item[]): Item[] {
  return span(1, Math.floor(items.length / 2)).map((pair) => ({
    count: items[2 * pair - 2].count + items[2 * pair - 1].count,
  }));
}

/**
 * The word lengths of an optimal prefix code with no word above `maxBits`, which is one limit for
 * all or one for each symbol, by the package-merge algorithm of Larmore and Hirschberg. Every symbol
 * gets a word, also one that never occurs.
 */
export function limitedCodeLengths(
  counts: readonly number[],
  maxBits: number | readonly number[],
): number[] {
  const limits = typeof maxBits === 'number' ? counts.map(() => maxBits) : maxBits;
  if (counts.length < 2 || sum(limits.map((bits) => 2 ** -bits)) > 1) {
    throw new RangeError(`no code of up to ${maxBits} bits has ${counts.length} words`);
  }
  const symbols = counts.map((count, symbol) => ({ count, symbol })).sort(byCount);
  // One list for each bit of a word, first bit first. The sort is stable, so ties go to symbols.
  const levels: Item[][] = [];
  for (let bit = Math.max(...limits); bit > 0; bit--) {
    const allowed = symbols.filter(({ symbol }) => limits[symbol] >= bit);
    levels.unshift([...allowed, ...packages(levels[0] ?? [])].sort(byCount));
  }

  const lengths = counts.map(() => 0);
  let wanted = 2 * counts.length - 2;
  for (const level of levels) {
    const chosen = level.slice(0, wanted);
    wanted = 0;
    for (const { symbol } of chosen) {
      if (symbol === undefined) wanted += 2;
      else lengths[symbol]++;
    }
  }
  return lengths;
}
