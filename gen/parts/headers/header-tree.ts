// Headers as a tree of decisions, one bit each. Yosys maps a tuned code in this form to little more
// than half the logic that it makes of the same table as a case statement.
import type { Header } from '../../../model/bits/prefix-code.js';

/** A line of nested ifs on `prefix`. One with a leaf goes on with that leaf's statement. */
export interface Decision<Leaf> {
  /** The indentation, and any `else` and `if`. */
  test: string;
  leaf: Leaf | undefined;
  /** The bits that lead here. */
  path: string;
}

/** The first bits that lead to a leaf: 0, 1, or x for either. */
export type Pattern<Leaf> = [digits: string, leaf: Leaf];

export const digitsOf = ({ value, bits }: Header): string => value.toString(2).padStart(bits, '0');

/** The first pattern that fits wins, and `otherwise` is for a prefix that none fits. */
export function patternTree<Leaf>(
  patterns: Pattern<Leaf>[],
  width: number,
  otherwise: Leaf,
): Decision<Leaf>[] {
  const grow = (path: string, indent: string, lead: string): Decision<Leaf>[] => {
    const fitting = patterns.filter(([digits]) =>
      [...digits].every((digit, at) => digit === 'x' || (path[at] ?? digit) === digit),
    );
    if (fitting.every(([, leaf]) => leaf === otherwise))
      return [{ test: lead, leaf: otherwise, path }];
    const [[digits, leaf]] = fitting;
    if (digits.length <= path.length) return [{ test: lead, leaf, path }];
    if (digits[path.length] === 'x') return grow(`${path}x`, indent, lead);
    const test = `${lead}if (!prefix[${width - 1 - path.length}])`;
    const zero = grow(`${path}0`, `${indent}  `, `${indent}  `);
    const one = grow(`${path}1`, indent, `${indent}else `);
    // A leaf shares the line of its test.
    return zero.length === 1
      ? [{ ...zero[0], test: `${test} ` }, ...one]
      : [{ test, leaf: undefined, path }, ...zero, ...one];
  };
  return grow('', '', '');
}

/** `otherwise` is the leaf for prefixes that start with none of the headers. */
export function headerTree<Leaf extends { header: Header }>(
  leaves: Leaf[],
  width: number,
  otherwise: Leaf,
): Decision<Leaf>[] {
  const patterns = leaves.map((leaf): Pattern<Leaf> => [digitsOf(leaf.header), leaf]);
  return patternTree(patterns, width, otherwise);
}
