import { bitsToHold, span } from '../../../model/arithmetic.js';
import type { Part } from '../../design.js';
import { part } from '../../part.js';
import { bits, concat, dec, fill, times, top } from '../../spell.js';
import { runningTotals, type Sum, type Term } from '../../parts/ranks/sums.js';
import type { FrameShape } from '../frame-shape.js';

/** Four bits of the number. */
interface Group {
  index: number;
  /** Its place in the number, and that of its first three bits. */
  range: string;
  firstThree: string;
  /** The register that holds `total`, the sum at the group's start. */
  due: string;
  total: Term;
  /** The count of the number's bits before it, as a literal. */
  before: string;
  /** Whether the number lacks three, two and one of each bit value there. */
  lacks: Record<'ones' | 'zeros', string>;
  /** The codeword's length if it ends in this group, and a mask that says whether it does. */
  length: string;
  endsHere: string;
}

interface NumberScannerView extends FrameShape {
  numberCodewordBits: number;
  /** The ones put before the number. */
  lead: number;
  /** The number with those ones, filled up to whole groups. */
  padded: string;
  paddedBits: number;
  /** n - 1, as a literal: past it the block's zeros are all there. */
  mostDue: string;
  groups: Group[];
  sums: Sum[];
  sumBits: number;
}

/** The longest codeword whose payload is a binomial number. */
export function numberCodewordBits({ n, headerBits }: FrameShape): number {
  return headerBits + n - 1;
}

export function numberScanner(shape: FrameShape): Part {
  const { n, headerBits, chunkLengthBits } = shape;
  // Ones put before the number make each group of four end at lengths 4g to 4g + 3.
  const lead = (headerBits + 1) % 4;
  const groupCount = Math.ceil((lead + n - 1) / 4);
  const sumBits = Math.max(3, bitsToHold(2 * n - 2));
  const zeros = span(0, groupCount - 2).map((index) => ({ name: `zeros_${index}`, bits: 3 }));
  const { sums, totals } = runningTotals([{ name: 'weight', bits: headerBits }, ...zeros], sumBits);
  const paddedBits = 4 * groupCount;
  const groups = totals.map((total, index): Group => {
    const due = `due_${index}_q`;
    const before = 4 * index - lead;
    const quarter = (headerBits + 1 - lead) / 4 + index;
    const dueIs = (values: number[]): string =>
      concat(values.map((value) => (value > 0 ? `${due} == ${dec(value, sumBits)}` : "1'b0")));
    return {
      index,
      range: top(4, paddedBits, 4 * index),
      firstThree: top(3, paddedBits, 4 * index),
      due,
      total,
      before: dec(Math.max(0, before), sumBits),
      lacks: {
        ones: dueIs([before + 3, before + 2, before + 1]),
        zeros: dueIs([n - 3, n - 2, n - 1]),
      },
      length: concat([dec(quarter, chunkLengthBits - 2), `last_${index}`]),
      endsHere: times(`ends_in[${index}]`, chunkLengthBits),
    };
  });
  const number = `codeword${bits(n - 1)}`;
  const view: NumberScannerView = {
    ...shape,
    numberCodewordBits: numberCodewordBits(shape),
    lead,
    padded: fill(
      lead > 0 ? concat([times("1'b1", lead), number]) : number,
      lead + n - 1,
      paddedBits,
    ),
    paddedBits,
    mostDue: dec(n - 1, sumBits),
    groups,
    sums,
    sumBits,
  };
  return part('binomial/unpacker/number_scanner', view);
}
