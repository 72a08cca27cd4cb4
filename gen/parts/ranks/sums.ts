// Networks of adders, as lists that a template can print.

export interface Term {
  name: string;
  bits: number;
}

/** `name` is `low` plus `high`, or just `low` where a level has an odd term. */
export interface Sum extends Term {
  low: Term;
  high: Term | false;
}

/** A term that covers the positions of a block from `first` to `last`. */
export interface Range extends Term {
  first: number;
  last: number;
}

/** Adds neighbours in pairs, level by level, down to one term. There is always one level. */
export function adderTree(
  leaves: Range[],
  describe: (first: number, last: number, level: number) => Term,
): Sum[][] {
  const levels: (Sum & Range)[][] = [];
  for (
    let terms = leaves;
    levels.length === 0 || terms.length > 1;
    terms = levels[levels.length - 1]
  ) {
    const pairs = terms.flatMap((low, index) =>
      index % 2 ? [] : [[low, terms.at(index + 1)] as const],
    );
    levels.push(
      pairs.map(([low, high]) => {
        const { last } = high ?? low;
        const { first } = low;
        return { ...describe(first, last, levels.length), first, last, low, high: high ?? false };
      }),
    );
  }
  return levels;
}

/** Every running total of `terms`, in logarithmic depth (Sklansky's network). */
export function runningTotals(terms: Term[], bits: number): { sums: Sum[]; totals: Term[] } {
  const sums: Sum[] = [];
  const totals = [...terms];
  for (let half = 1; half < terms.length; half *= 2) {
    for (const [index, high] of totals.entries()) {
      if ((index & half) === 0) continue;
      const first = index & -(2 * half);
      const sum = { name: `sum_${first}_${index}`, bits, low: totals[first + half - 1], high };
      sums.push(sum);
      totals[index] = sum;
    }
  }
  return { sums, totals };
}
