// A predictor's truth table as a few multiplexers, which can work on a whole word of bits at once.

/** Signals are numbered: 0 and 1 are those constants, and 2 + i is the output of choice i. */
export interface Choice {
  /** The index of the tap that chooses. */
  tap: number;
  ifClear: number;
  ifSet: number;
}

/** The nearest tap is left out, since a decoder knows it only within the word that it restores. */
export interface GuessDiagram {
  /** Each reads only signals before its own. */
  choices: Choice[];
  /** The signal that is the guess where the nearest tap is 0, and where it is 1. */
  ifNearestClear: number;
  ifNearestSet: number;
}

export function guessDiagram(guesses: readonly number[]): GuessDiagram {
  const choices: Choice[] = [];
  const known = new Map<string, number>();
  const signalOf = (table: readonly number[], tap: number): number => {
    if (table.length === 1) return table[0];
    const [ifClear, ifSet] = halves(table).map((half) => signalOf(half, tap + 1));
    if (ifClear === ifSet) return ifClear;
    const key = `${tap} ${ifClear} ${ifSet}`;
    if (!known.has(key)) known.set(key, 1 + choices.push({ tap, ifClear, ifSet }));
    return known.get(key)!;
  };
  const tables = guesses.length === 1 ? [guesses, guesses] : halves(guesses);
  const [ifNearestClear, ifNearestSet] = tables.map((table) => signalOf(table, 1));
  return { choices, ifNearestClear, ifNearestSet };
}

/** The entries where the index's lowest bit is 0, and those where it is 1. */
function halves(table: readonly number[]): number[][] {
  return [0, 1].map((bit) => table.filter((_, index) => index % 2 === bit));
}
