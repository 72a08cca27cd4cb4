// A sample's word, of which only the low `sampleBits` count.
import { sampleLayout } from '../../../../bits/sample-format.js';
import { DataError } from '../../../../errors.js';
import { grouped } from '../../../../wording.js';
import type { GroupsProfile } from '../profile.js';

export type WordPlan = Pick<GroupsProfile, 'sampleFormat' | 'sampleBits' | 'channels'>;

/** Reads and writes words as 32-bit integers. A view must reach 3 bytes past its last word. */
export class Words {
  readonly bytes: number;
  private readonly isBigEndian: boolean;
  private readonly isSigned: boolean;
  private readonly spareBits: number;
  private readonly wordMask: number;

  constructor(private readonly plan: WordPlan) {
    const { bytes, bigEndian, signed } = sampleLayout(plan.sampleFormat);
    this.bytes = bytes | 0;
    this.isBigEndian = bigEndian;
    this.isSigned = signed;
    this.spareBits = (32 - plan.sampleBits) | 0;
    this.wordMask = (2 ** (8 * bytes) - 1) | 0;
  }

  read(view: DataView, at: number): number {
    return this.isBigEndian ? view.getUint16(at) : view.getInt32(at, true) & this.wordMask;
  }

  /** May clear the bytes after the word. */
  write(view: DataView, at: number, value: number): void {
    if (this.isBigEndian) view.setInt16(at, this.wordOf(value));
    else view.setInt32(at, this.wordOf(value), true);
  }

  readAll(view: DataView, start: number, values: Int32Array, count: number): void {
    const { bytes } = this;
    if (bytes === 1) return values.set(new Uint8Array(view.buffer, view.byteOffset + start, count));
    for (let index = 0; index < count; index++)
      values[index] = this.read(view, start + index * bytes);
  }

  writeAll(view: DataView, start: number, values: Int32Array, count: number): void {
    const { bytes } = this;
    if (bytes === 1 && this.spareBits === 32 - 8) {
      new Uint8Array(view.buffer, view.byteOffset + start).set(values.subarray(0, count));
    } else {
      for (let index = 0; index < count; index++)
        this.write(view, start + index * bytes, values[index]);
    }
  }

  /** The word that the low bits of `value` stand for. */
  wordOf(value: number): number {
    const { spareBits } = this;
    const top = value << spareBits;
    return (this.isSigned ? top >> spareBits : top >>> spareBits) & this.wordMask;
  }

  /** Refuses the first word that its low bits do not restore. `before` counts the data's earlier bytes. */
  check(view: DataView, dataBytes: number, before: number): void {
    const { bytes } = this;
    if (this.spareBits === 32 - 8 * bytes) return;
    for (let at = 0; at < dataBytes; at += bytes) {
      const word = this.read(view, at);
      const wrong = word ^ this.wordOf(word);
      if (wrong === 0) continue;
      // Of a last partial word, only the bytes that are there must come back.
      const there = Math.min(bytes, dataBytes - at);
      const isLost = this.isBigEndian && there < bytes ? wrong >> 8 : wrong << (32 - 8 * there);
      if (isLost) throw this.misfit(word, before + at);
    }
  }

  private misfit(word: number, byte: number): DataError {
    const { sampleBits, channels } = this.plan;
    const unused = 32 - 8 * this.bytes;
    const value = this.isSigned ? (word << unused) >> unused : word;
    const sample = Math.floor(byte / this.bytes);
    const channel = channels > 1 ? `, channel ${sample % channels}` : '';
    return new DataError(
      `sample ${grouped(sample)} (byte ${grouped(byte)}${channel}) is ${value}, which does not fit ${sampleBits} bits; fit a profile with a larger --sample-bits, or with none`,
    );
  }
}

/** `data`, with zeros up to a whole number of `unitBytes`, and room for `Words`. */
export function paddedView(data: Uint8Array, unitBytes: number): DataView {
  const padded = new Uint8Array(Math.ceil(data.length / unitBytes) * unitBytes + 3);
  padded.set(data);
  return new DataView(padded.buffer);
}
