// A picture's values as the predictor sees them: from 0 up, whatever their format.
import { coloursOf } from '../../../../bits/pixel-format.js';
import { Words } from '../../groups/coders/words.js';
import { valueOffset } from '../geometry.js';
import type { PicturesProfile } from '../profile.js';

const bytesAt = ({ buffer, byteOffset }: DataView, first: number, count: number): Uint8Array =>
  new Uint8Array(buffer, byteOffset + first, count);

export class Values extends Words {
  private readonly offset: number;
  private readonly mask: number;
  /** Then a typed array's own copy does all the work. */
  private readonly isPlainByte: boolean;

  constructor(profile: PicturesProfile) {
    const { sampleFormat, sampleBits, pixels } = profile;
    super({ sampleFormat, sampleBits, channels: coloursOf(pixels) });
    this.offset = valueOffset(profile);
    this.isPlainByte = sampleFormat === 'u8';
    this.mask = (1 << sampleBits) - 1;
  }

  load(view: DataView, byte: number, values: Uint16Array, first: number, count: number): void {
    if (this.isPlainByte) return values.set(bytesAt(view, byte, count), first);
    const { bytes, offset, mask } = this;
    for (let index = first, at = byte; index < first + count; index++, at += bytes) {
      values[index] = (this.read(view, at) + offset) & mask;
    }
  }

  store(view: DataView, byte: number, values: Uint16Array, first: number, count: number): void {
    if (this.isPlainByte)
      return bytesAt(view, byte, count).set(values.subarray(first, first + count));
    const { bytes, offset } = this;
    for (let index = first, at = byte; index < first + count; index++, at += bytes) {
      this.write(view, at, values[index] - offset);
    }
  }

  bytesOf(values: Uint16Array): Uint8Array {
    const length = values.length * this.bytes;
    const data = new Uint8Array(length + 3);
    this.store(new DataView(data.buffer), 0, values, 0, values.length);
    return data.subarray(0, length);
  }
}
