/** The largest iCE40, against which a core counts as huge. */
export const HX8K = { logicCells: 7680, rams: 32 };

export const RAM_BITS = 4096;
const RAM_WIDTHS = [16, 8, 4, 2];

/** The iCE40 block RAMs that a ROM of this shape takes. */
export function ice40Rams(words: number, bits: number): number {
  const rams = (width: number): number =>
    Math.ceil(bits / width) * Math.ceil(words / (RAM_BITS / width));
  return Math.min(...RAM_WIDTHS.map(rams));
}
