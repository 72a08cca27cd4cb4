import { doubled, sameBytes } from '../bytes.js';
import { forEachToken } from './tokens.js';

/**
 * The distinct tokens of a text, with ids in order of first appearance. It is a hash table in
 * typed arrays, since a binary file has more distinct tokens than a Map can hold.
 */
export class Vocabulary {
  size = 0;
  /** By id: where the token first stands in the text, and how often it occurs. */
  starts: Int32Array = new Int32Array(256);
  ends: Int32Array = new Int32Array(256);
  counts: Int32Array = new Int32Array(256);
  /** By id: 1 for a word, 0 for a separator. */
  isWord: Int32Array = new Int32Array(256);
  /** The text as ids. */
  readonly sequence: Int32Array;
  /** An id plus one, or 0 for a free slot. At most half are taken. */
  private slots = new Int32Array(512);

  constructor(readonly text: Uint8Array) {
    const sequence = new Int32Array(text.length);
    let length = 0;
    forEachToken(text, (start, end, isWord) => {
      const slot = this.slotOf(start, end);
      const id = this.slots[slot] === 0 ? this.add(slot, start, end, isWord) : this.slots[slot] - 1;
      this.counts[id]++;
      sequence[length++] = id;
    });
    this.sequence = sequence.subarray(0, length);
  }

  bytesOf(id: number): Uint8Array {
    return this.text.subarray(this.starts[id], this.ends[id]);
  }

  private slotOf(start: number, end: number): number {
    const { text, slots, starts, ends } = this;
    let hash = 0;
    for (let at = start; at < end; at++) {
      hash = Math.imul((hash ^ (hash >>> 15)) + text[at] + 1, 0x9e3779b1);
    }
    let slot = hash >>> (Math.clz32(slots.length) + 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const id = slots[slot] - 1;
      const length = ends[id] - starts[id];
      if (length === end - start && sameBytes(text, start, text, starts[id], length)) break;
    }
    return slot;
  }

  private add(slot: number, start: number, end: number, isWord: boolean): number {
    const id = this.size++;
    this.slots[slot] = id + 1;
    this.starts[id] = start;
    this.ends[id] = end;
    this.isWord[id] = Number(isWord);
    if (this.size === this.starts.length) this.grow();
    return id;
  }

  private grow(): void {
    this.starts = doubled(this.starts);
    this.ends = doubled(this.ends);
    this.counts = doubled(this.counts);
    this.isWord = doubled(this.isWord);
    this.slots = new Int32Array(this.slots.length * 2);
    for (let id = 0; id < this.size; id++) {
      this.slots[this.slotOf(this.starts[id], this.ends[id])] = id + 1;
    }
  }
}
