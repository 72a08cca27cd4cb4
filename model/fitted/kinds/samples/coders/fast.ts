// The code for samples of plain.ts, in 32-bit integers.
import { type BitQueue, PIECE_BYTES } from '../../../../bits/queue.js';
import { sampleLayout } from '../../../../bits/sample-format.js';
import type { FittedCode } from '../../../frame/code.js';
import { damagedFrame } from '../../../frame/damage.js';
import {
  Action,
  type CodewordQueue,
  type OwnFields,
  type Row,
  rowsByByte,
  rowsOf,
  type UnitDecoder,
  type UnitEncoder,
} from '../../../frame/fast-codewords.js';
import { escapeBits, missBits } from '../code.js';
import { MAX_OFFSET, MIN_OFFSET, type SamplesProfile } from '../profile.js';
import { Channels } from './fast-channels.js';

class SampleCoder {
  readonly stepBytes: number;
  protected readonly channels: Channels;
  protected readonly isLittleEndian: boolean;
  protected readonly zeroBits: number;
  protected readonly lowMask: number;
  protected readonly escapeBits: number;

  constructor({ profile, unitBytes }: FittedCode<SamplesProfile>) {
    this.stepBytes = unitBytes | 0;
    this.channels = new Channels(profile);
    this.isLittleEndian = !sampleLayout(profile.sampleFormat).bigEndian;
    this.zeroBits = profile.zeroBits;
    this.lowMask = ~(-1 << profile.zeroBits);
    this.escapeBits = escapeBits(profile);
  }

  reset(): void {
    this.channels.reset();
  }
}

export class SampleEncoder extends SampleCoder implements UnitEncoder {
  private readonly offsets: Row[];
  private readonly escapes: Row[];
  private readonly raw: Row;

  constructor(
    code: FittedCode<SamplesProfile>,
    private readonly codewords: CodewordQueue,
  ) {
    super(code);
    this.offsets = rowsOf(code, 'offset');
    this.escapes = rowsOf(code, 'escape');
    [this.raw] = rowsOf(code, 'raw');
  }

  encode(data: DataView, bytes: number): void {
    const { channels, codewords, stepBytes, zeroBits, isLittleEndian } = this;
    for (let at = 0; at < bytes; at += stepBytes) {
      // What a word holds of the next sample lies above a miss's width, and wraps away.
      const sample = isLittleEndian ? data.getInt32(at, true) : data.getUint16(at);
      const lowBits = sample & this.lowMask;
      const miss = channels.missOf(sample >> zeroBits);
      if (lowBits !== 0) codewords.add(this.raw, (miss << zeroBits) | lowBits, 8 * stepBytes);
      else if (miss === 0 && channels.isIdle) codewords.skip(1);
      else this.addMiss(miss);
      channels.advance();
    }
  }

  private addMiss(miss: number): void {
    const { channels, codewords } = this;
    const length = 32 - Math.clz32(miss);
    const offset = length - channels.level;
    const bits = Math.max(0, length - 1);
    const payload = miss & ~(-1 << bits);
    if (offset >= MIN_OFFSET && offset <= MAX_OFFSET && !channels.isIdle) {
      codewords.run = 0;
      codewords.add(this.offsets[offset - MIN_OFFSET], payload, bits);
    } else {
      codewords.add(this.escapes[offset < 0 ? 0 : 1], length, this.escapeBits);
      codewords.bits.add(payload, bits);
    }
    channels.follow(length);
  }
}

const OFFSET = Action.Own;
const ESCAPE = Action.Own + 1;

const missFields: OwnFields = (symbol) =>
  symbol.kind === 'offset' ? { action: OFFSET, value: symbol.offset } : { action: ESCAPE };

export class SampleDecoder extends SampleCoder implements UnitDecoder {
  private readonly rows: Row[];
  private readonly missBits: number;

  constructor(code: FittedCode<SamplesProfile>) {
    super(code);
    this.rows = rowsByByte(code, missFields);
    this.missBits = missBits(code.profile);
  }

  decode(input: BitQueue, start: number, output: BitQueue): number {
    let position = start;
    while (output.length < 8 * PIECE_BYTES) {
      const row = this.rows[input.word(position) >>> 24];
      const payload = position + row.headerBits;
      if (row.action === Action.End || payload > input.length) break;
      const isMiss = row.action >= OFFSET;
      const next = isMiss
        ? this.decodeMiss(row, input, payload, output)
        : this.decodeFixed(row, input, payload, output);
      if (next > input.length) break;
      position = next;
    }
    return position;
  }

  restore(): void {
    // Samples are restored as they are decoded, since the next codeword depends on them.
  }

  /** Gives the codeword's end, and changes nothing if that lies past the input's. */
  private decodeMiss(row: Row, input: BitQueue, position: number, output: BitQueue): number {
    const { channels } = this;
    const isEscape = row.action === ESCAPE;
    const payload = isEscape ? position + this.escapeBits : position;
    if (payload > input.length) return payload;
    const level = isEscape ? 0 : channels.liveLevel;
    if (level < 0) throw damagedFrame('idle');
    const length = isEscape ? input.field(position, this.escapeBits) : level + row.value;
    if (length < 0 || length > this.missBits) throw damagedFrame('length');
    const next = payload + Math.max(0, length - 1);
    if (next > input.length) return next;
    while (!isEscape && channels.isIdle) this.put(0, 0, output);
    channels.follow(length);
    const miss = length === 0 ? 0 : ((1 << 31) | (input.word(payload) >>> 1)) >>> (32 - length);
    this.put(miss | 0, 0, output);
    return next;
  }

  private decodeFixed(row: Row, input: BitQueue, position: number, output: BitQueue): number {
    if (row.action === Action.None) throw damagedFrame('header');
    const next = position + row.payloadBits;
    if (next > input.length) return next;
    const payload = row.payloadBits === 0 ? 0 : input.field(position, row.payloadBits);
    if (row.action === Action.Raw) {
      this.put((payload >>> this.zeroBits) | 0, payload & this.lowMask, output);
      return next;
    }
    for (let left = row.value + payload; left > 0; left--) {
      this.channels.follow(0);
      this.put(0, 0, output);
    }
    return next;
  }

  private put(miss: number, lowBits: number, output: BitQueue): void {
    const sample = (this.channels.restore(miss) << this.zeroBits) | lowBits;
    const at = output.length >>> 3;
    const spareBits = 32 - 8 * this.stepBytes;
    if (this.isLittleEndian) output.view.setInt32(at, (sample << spareBits) >>> spareBits, true);
    else output.view.setInt16(at, sample);
    output.length += 8 * this.stepBytes;
    this.channels.advance();
  }
}
