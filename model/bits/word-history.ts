/** It holds more than any profile's longest distance. A constant mask keeps the loops quick. */
const RING_WORDS = 1024;
const RING_MASK = RING_WORDS - 1;

/** The latest 32-bit words of a stream of bits, the first bit on top. Before its start all are 0. */
export class WordHistory {
  private readonly ring = new Int32Array(RING_WORDS);
  private current = 0;

  constructor(private readonly longestDistance: number) {
    if (longestDistance >>> 5 >= RING_MASK)
      throw new Error(`no history reaches ${longestDistance} bits`);
  }

  reset(): void {
    this.ring.fill(0, RING_MASK - (this.longestDistance >>> 5));
    this.current = 0;
  }

  /** Sets the current word, as far as it is known. */
  set(word: number): void {
    this.ring[this.current] = word;
  }

  advance(): void {
    this.current = (this.current + 1) & RING_MASK;
  }

  /** The bits that stand `distance` before those of the current word. */
  delayed(distance: number): number {
    const { ring } = this;
    const at = this.current - (distance >>> 5);
    const shift = distance & 31;
    return (ring[at & RING_MASK] >>> shift) | ((ring[(at - 1) & RING_MASK] << 1) << ~shift);
  }

  /** Returns a function that brings the present history back. */
  save(): () => void {
    const { current } = this;
    const ring = this.ring.slice();
    return () => {
      this.ring.set(ring);
      this.current = current;
    };
  }
}
