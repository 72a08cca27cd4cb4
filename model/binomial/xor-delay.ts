import { WordHistory } from '../bits/word-history.js';

/** A delay line up to this long is made of flip-flops; a longer one may take block RAM. */
export const SHORT_DISTANCE = 128;

/**
 * XORs each bit with the original data's bit `distance` places earlier. It takes a frame either in
 * whole 32-bit words, in place, or in blocks of any size.
 */
export class XorDelay {
  private readonly history: WordHistory;
  /** The word that blocks have filled in part, and its count of bits. */
  private word = 0;
  private filled = 0;

  constructor(private readonly distance: number) {
    this.history = new WordHistory(distance);
  }

  /** Mixes the words from `first` up to `end`, which follow those of the previous call. */
  apply(words: DataView, first: number, end: number): void {
    if (this.distance === 0) return;
    for (let at = first * 4; at < end * 4; at += 4) {
      words.setInt32(at, this.mixed(words.getInt32(at)));
      this.history.advance();
    }
  }

  undo(words: DataView, first: number, end: number): void {
    if (this.distance === 0) return;
    for (let at = first * 4; at < end * 4; at += 4) {
      words.setInt32(at, this.unmixed(words.getInt32(at)));
      this.history.advance();
    }
  }

  applyToBlock(block: bigint, n: number): bigint {
    return this.byWords(block, n, (word) => this.mixed(word));
  }

  undoInBlock(block: bigint, n: number): bigint {
    return this.byWords(block, n, (word) => this.unmixed(word));
  }

  /** Between whole words: returns a function that brings the present history back. */
  save(): () => void {
    return this.history.save();
  }

  private mixed(word: number): number {
    this.history.set(word);
    return word ^ this.history.delayed(this.distance);
  }

  private unmixed(mixed: number): number {
    const { history, distance } = this;
    history.set(0);
    let word = mixed ^ history.delayed(distance);
    // Within the word, each bit is the XOR of all that lie a multiple of the distance before it.
    for (let reach = distance; reach < 32; reach *= 2) word ^= word >>> reach;
    history.set(word);
    return word;
  }

  /** No bit depends on a later one, so a word can be changed before all of it is there. */
  private byWords(block: bigint, n: number, change: (word: number) => number): bigint {
    if (this.distance === 0) return block;
    let changed = 0n;
    for (let left = n; left > 0;) {
      const bits = Math.min(left, 32 - this.filled);
      left -= bits;
      this.filled += bits;
      const toCome = 32 - this.filled;
      this.word |= Number(BigInt.asUintN(bits, block >> BigInt(left))) << toCome;
      changed |= BigInt.asUintN(bits, BigInt(change(this.word) >>> toCome)) << BigInt(left);
      if (toCome > 0) continue;
      this.history.advance();
      this.word = this.filled = 0;
    }
    return changed;
  }
}
