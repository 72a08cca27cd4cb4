/** The XOR stage of xor-delay.ts, on 32-bit words and in place. It does not care about blocks. */
export class FastXorDelay {
  /** A ring of the original data's latest words. */
  private readonly history: Int32Array;
  private next = 0;

  constructor(private readonly distance: number) {
    this.history = new Int32Array(2 ** Math.ceil(Math.log2((distance >>> 5) + 2)));
  }

  /** Mixes the words from `first` up to `end`, which follow those of the previous call. */
  apply(words: DataView, first: number, end: number): void {
    if (this.distance === 0) return;
    for (let at = first * 4; at < end * 4; at += 4) {
      const word = words.getInt32(at);
      words.setInt32(at, word ^ this.delayed(word));
      this.remember(word);
    }
  }

  undo(words: DataView, first: number, end: number): void {
    const { distance } = this;
    if (distance === 0) return;
    for (let at = first * 4; at < end * 4; at += 4) {
      let word = words.getInt32(at) ^ this.delayed(0);
      // Within the word, each bit is the XOR of all that lie a multiple of the distance before it.
      for (let reach = distance; reach < 32; reach *= 2) word ^= word >>> reach;
      words.setInt32(at, word);
      this.remember(word);
    }
  }

  /** Returns a function that brings the present history back. */
  save(): () => void {
    const { next } = this;
    const history = this.history.slice();
    return () => {
      this.history.set(history);
      this.next = next;
    };
  }

  private delayed(word: number): number {
    const { history, distance } = this;
    const mask = history.length - 1;
    const at = this.next - (distance >>> 5);
    const shift = distance & 31;
    const later = distance < 32 ? word : history[at & mask];
    return (later >>> shift) | ((history[(at - 1) & mask] << 1) << (31 - shift));
  }

  private remember(word: number): void {
    this.history[this.next] = word;
    this.next = (this.next + 1) & (this.history.length - 1);
  }
}
