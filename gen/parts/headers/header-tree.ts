// Headers as a tree of decisions, one bit each. Yosys maps a tuned code in this form to little more
// than half the logic that it makes of the same table as a case statement.
import type { Header } from '../../../model/binomial/table.js';

/** A line of nested ifs on `prefix`. One with a leaf goes on with that leaf's statement. */
export interface Decision<Leaf> {
  /** The indentation, and any `else` and `if`. */
  test: string;
  leaf: Leaf | undefined;
  /** The bits that lead here. */
  path: string;
}

/** `otherwise` is the leaf for prefixes that start with none of the headers. */
export function headerTree<Leaf extends { header: Header }>(
  leaves: Leaf[],
  width: number,
  otherwise: Leaf,
): Decision<Leaf>[] {
  const digits = ({ header }: Leaf): string => header.value.toString(2).padStart(header.bits, '0');
  const grow = (
    path: string,
    candidates: Leaf[],
    indent: string,
    lead: string,
  ): Decision<Leaf>[] => {
    const below = candidates.filter((leaf) => digits(leaf).startsWith(path));
    if (below.every((leaf) => leaf === otherwise)) return [{ test: lead, leaf: otherwise, path }];
    if (below[0].header.bits === path.length) return [{ test: lead, leaf: below[0], path }];
    const test = `${lead}if (!prefix[${width - 1 - path.length}])`;
    const zero = grow(`${path}0`, below, `${indent}  `, `${indent}  `);
    const one = grow(`${path}1`, below, indent, `${indent}else `);
    // A leaf shares the line of its test.
    return zero.length === 1
      ? [{ ...zero[0], test: `${test} ` }, ...one]
      : [{ test, leaf: undefined, path }, ...zero, ...one];
  };
  return grow('', leaves, '', '');
}
