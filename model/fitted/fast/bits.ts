// The lean code of plain/bits.ts, a word at a time.
import { type BitQueue, countOnes, PIECE_BYTES } from '../../binomial/fast/bits.js';
import { rankWord, unrankWord } from '../../binomial/fast/word-rank.js';
import type { FittedCode } from '../code.js';
import { damagedFrame } from '../damage.js';
import type { BitsProfile } from '../profile.js';
import {
  Action,
  type CodewordQueue,
  type Row,
  rowsByByte,
  rowsOf,
  type UnitDecoder,
  type UnitEncoder,
} from './codewords.js';
import { FastPredictor } from './predictor.js';

export class BlockEncoder implements UnitEncoder {
  readonly stepBytes = 4;
  private readonly n: number;
  private readonly weights: Row[];
  private readonly raw: Row;
  private readonly predictor: FastPredictor;

  constructor(
    code: FittedCode<BitsProfile>,
    private readonly codewords: CodewordQueue,
  ) {
    this.n = code.profile.n;
    this.weights = rowsOf(code, 'weight');
    [this.raw] = rowsOf(code, 'raw');
    this.predictor = new FastPredictor(code.profile);
  }

  encode(data: DataView, bytes: number): void {
    const { n, codewords, weights, raw } = this;
    const blocksInWord = (32 / n) | 0;
    this.predictor.apply(data, (bytes + 3) >>> 2);
    for (let at = 0; at < bytes; at += 4) {
      const word = data.getInt32(at);
      const bits = Math.min(32, 8 * (bytes - at));
      if (word === 0 && bits === 32) {
        codewords.skip(blocksInWord);
        continue;
      }
      for (let done = 0; done < bits; done += n) {
        const block = ((word << done) >>> (32 - n)) | 0;
        const weight = countOnes(block);
        if (weight === 0) codewords.skip(1);
        else if (weight > weights.length) codewords.add(raw, block, n);
        else codewords.add(weights[weight - 1], rankWord(block), weights[weight - 1].payloadBits);
      }
    }
  }

  reset(): void {
    this.predictor.reset();
  }
}

export class BlockDecoder implements UnitDecoder {
  readonly stepBytes = 4;
  private readonly n: number;
  private readonly rows: Row[];
  private readonly predictor: FastPredictor;

  constructor(code: FittedCode<BitsProfile>) {
    this.n = code.profile.n;
    this.rows = rowsByByte(code);
    this.predictor = new FastPredictor(code.profile);
  }

  decode(input: BitQueue, start: number, output: BitQueue): number {
    const { n, rows } = this;
    let position = start;
    while (output.length < 8 * PIECE_BYTES) {
      const word = input.word(position);
      const { action, headerBits, payloadBits, value, ranks } = rows[word >>> 24];
      const next = position + headerBits + payloadBits;
      if (action === Action.End || next > input.length) break;
      const top =
        headerBits + payloadBits <= 32 ? word << headerBits : input.word(next - payloadBits);
      const payload = payloadBits === 0 ? 0 : (top >>> (32 - payloadBits)) | 0;
      if (action === Action.Run) output.length += (value + payload) * n;
      else if (action === Action.Raw) output.add(payload, n);
      else if (action === Action.None) throw damagedFrame('header');
      else if (payload >= ranks) throw damagedFrame('rank');
      else output.add(unrankWord(payload, value), n);
      position = next;
    }
    return position;
  }

  restore(output: DataView, bytes: number): void {
    this.predictor.undo(output, (bytes + 3) >>> 2);
  }

  reset(): void {
    this.predictor.reset();
  }
}
