// Headers as a tree of decisions, one bit each. Yosys maps a tuned code in this form to little more
// than half the logic that it makes of the same table as a case statement.
import type { Header } from '../../../model/binomial/table.js';

/** Either a leaf, or a test of one bit of the prefix, counted from its low end. */
export type HeaderTree<Leaf> =
  { leaf: Leaf; path: string } | { bit: number; zero: HeaderTree<Leaf>; one: HeaderTree<Leaf> };

/** `otherwise` is the leaf for prefixes that start with none of the headers. */
export function headerTree<Leaf extends { header: Header }>(
  leaves: Leaf[],
  width: number,
  otherwise: Leaf,
): HeaderTree<Leaf> {
  const digits = ({ header }: Leaf): string => header.value.toString(2).padStart(header.bits, '0');
  const grow = (path: string, candidates: Leaf[]): HeaderTree<Leaf> => {
    const below = candidates.filter((leaf) => digits(leaf).startsWith(path));
    if (below.every((leaf) => leaf === otherwise)) return { leaf: otherwise, path };
    if (below[0].header.bits === path.length) return { leaf: below[0], path };
    const bit = width - 1 - path.length;
    return { bit, zero: grow(`${path}0`, below), one: grow(`${path}1`, below) };
  };
  return grow('', leaves);
}
