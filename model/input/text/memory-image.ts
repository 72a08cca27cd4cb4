// Listings and records give addresses. The core sees all from the lowest to the highest.
import { DataError } from '../../errors.js';
import { counted } from '../../wording.js';
import { requireReadingSize } from '../reading.js';

/** More than this is no memory with holes, but two memories. */
export const MAX_GAP_BYTES = 16 << 20;

/** The addresses in use, counted in words. */
export class Extent {
  first = Infinity;
  count = 0;
  /** Whether each word lay right behind the one before. */
  inOrder = true;
  private end = 0;

  add(address: number, count = 1): void {
    this.inOrder &&= this.count === 0 || address === this.end;
    if (address < this.first) this.first = address;
    if (address + count > this.end) this.end = address + count;
    this.count += count;
  }

  /** For a memory of a stated depth, whether or not all of it is given. */
  cover(depth: number): void {
    this.inOrder &&= this.count === depth;
    [this.first, this.end] = [0, depth];
  }

  get length(): number {
    return Math.max(0, this.end - this.first);
  }

  allocate(wordBytes: number): Uint8Array {
    if ((this.length - this.count) * wordBytes > MAX_GAP_BYTES) {
      const range = `0x${this.first.toString(16)} to 0x${(this.end - 1).toString(16)}`;
      throw new DataError(
        `its addresses, ${range}, leave gaps past the limit of ${MAX_GAP_BYTES >> 20} MiB; give each region a file`,
      );
    }
    return new Uint8Array(requireReadingSize(this.length * wordBytes));
  }

  /** "8 words from address 0x10 (3 of them gaps, filled with 0)". */
  describe(unit: string, filler: string): string {
    const start =
      this.count > 0 && this.first > 0 ? ` from address 0x${this.first.toString(16)}` : '';
    const gaps = this.length - this.count;
    const filled =
      gaps > 0 ? ` (${gaps.toLocaleString('en-US')} in gaps, filled with ${filler})` : '';
    return `${counted(this.length, unit)}${start}${filled}`;
  }
}
