// The lean code of plain.ts, a word at a time.
import { choose } from '../../../../bits/numbers.js';
import { type BitQueue, PIECE_BYTES } from '../../../../bits/queue.js';
import { rankWord, unrankWord } from '../../../../bits/word-rank.js';
import { countOnes } from '../../../../bits/words.js';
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
import type { BlockCode } from '../code.js';
import { FastPredictor } from './fast-predictor.js';
import type { Predictor } from './predictor.js';

/** Blocks of up to this many bits are few enough to list. */
const LISTED_BITS = 16;

interface BlockLists {
  /** By block: its rank, above its weight in the low byte. */
  ranks: Int32Array;
  /** The blocks by weight, then by rank; and where each weight starts. */
  blocks: Uint16Array;
  starts: Int32Array;
}

let lists: BlockLists | undefined;

/** Counting up meets the blocks of each weight in the order of their ranks. */
function listBlocks(): BlockLists {
  const ranks = new Int32Array(1 << LISTED_BITS);
  const blocks = new Uint16Array(ranks.length);
  const starts = new Int32Array(LISTED_BITS + 1);
  for (let k = 1; k <= LISTED_BITS; k++)
    starts[k] = starts[k - 1] + Number(choose(LISTED_BITS, k - 1));
  const counts = new Int32Array(starts.length);
  for (let block = 0; block < ranks.length; block++) {
    const weight = block === 0 ? 0 : (ranks[block >> 1] & 0xff) + (block & 1);
    ranks[block] = (counts[weight] << 8) | weight;
    blocks[starts[weight] + counts[weight]++] = block;
  }
  return { ranks, blocks, starts };
}

/** Takes a frame's residual, block by block. */
export interface BlockSink {
  /** So many empty blocks, maybe none. */
  skip(blocks: number): void;
  add(block: number): void;
  /** The frame ends. */
  flush?(): void;
}

export class BlockWriter implements BlockSink {
  private readonly n: number;
  private readonly weights: Row[];
  private readonly raw: Row;
  private readonly ranks = (lists ??= listBlocks()).ranks;

  constructor(
    code: BlockCode,
    protected readonly codewords: CodewordQueue,
  ) {
    this.n = code.profile.n;
    this.weights = rowsOf(code, 'weight');
    [this.raw] = rowsOf(code, 'raw');
  }

  skip(blocks: number): void {
    this.codewords.skip(blocks);
  }

  add(block: number): void {
    const { n, weights } = this;
    const listed = n <= LISTED_BITS ? this.ranks[block] : 0;
    const weight = n <= LISTED_BITS ? listed & 0xff : countOnes(block);
    if (weight > weights.length) return this.codewords.add(this.raw, block, n);
    const row = weights[weight - 1];
    this.codewords.add(row, n <= LISTED_BITS ? listed >> 8 : rankWord(block), row.payloadBits);
  }
}

export class BlockEncoder implements UnitEncoder {
  readonly stepBytes = 4;
  private readonly n: number;
  private readonly predictor: FastPredictor;

  constructor(
    profile: Predictor & { n: number },
    private readonly sink: BlockSink,
  ) {
    this.n = profile.n;
    this.predictor = new FastPredictor(profile);
  }

  encode(data: DataView, bytes: number): void {
    this.predictor.apply(data, (bytes + 3) >>> 2);
    const { n, sink } = this;
    // Positions count blocks, so that a run costs nothing until the block that ends it.
    const shift = 31 - Math.clz32(n);
    const count = (8 * bytes) >>> shift;
    let next = 0;
    for (let at = 0; at < bytes; at += 4) {
      for (let word = data.getInt32(at); word !== 0;) {
        const skipped = Math.clz32(word) & -n;
        const position = (8 * at + skipped) >>> shift;
        if (position >= count) break;
        sink.skip(position - next);
        sink.add(((word << skipped) >>> (32 - n)) | 0);
        word &= ((-1 >>> skipped) >>> 1) >>> (n - 1);
        next = position + 1;
      }
    }
    sink.skip(count - next);
  }

  flush(): void {
    this.sink.flush?.();
  }

  reset(): void {
    this.predictor.reset();
  }
}

export const weightFields: OwnFields = (symbol) =>
  symbol.kind === 'weight' ? { value: symbol.weight, ranks: symbol.ranks } : undefined;

/** For a codeword that starts with `word`, and ends before `next`. */
export function payloadOf(row: Row, word: number, input: BitQueue, next: number): number {
  const { headerBits, payloadBits } = row;
  const top = headerBits + payloadBits <= 32 ? word << headerBits : input.word(next - payloadBits);
  return payloadBits === 0 ? 0 : (top >>> (32 - payloadBits)) | 0;
}

export class BlockDecoder implements UnitDecoder {
  readonly stepBytes = 4;
  protected readonly n: number;
  protected readonly rows: Row[];
  private readonly lists = (lists ??= listBlocks());
  private readonly predictor: FastPredictor;

  constructor(code: BlockCode, ownFields = weightFields) {
    this.n = code.profile.n;
    this.rows = rowsByByte(code, ownFields);
    this.predictor = new FastPredictor(code.profile);
  }

  decode(input: BitQueue, start: number, output: BitQueue): number {
    const { n, rows } = this;
    let position = start;
    while (output.length < 8 * PIECE_BYTES) {
      const word = input.word(position);
      const row = rows[word >>> 24];
      const next = position + row.headerBits + row.payloadBits;
      if (row.action === Action.End || next > input.length) break;
      const payload = payloadOf(row, word, input, next);
      if (row.action === Action.Run) output.length += (row.value + payload) * n;
      else output.add(this.blockOf(row, payload), n);
      position = next;
    }
    return position;
  }

  protected blockOf({ action, value, ranks }: Row, payload: number): number {
    if (action === Action.Raw) return payload;
    if (action === Action.None) throw damagedFrame('header');
    if (payload >= ranks) throw damagedFrame('rank');
    const { blocks, starts } = this.lists;
    return this.n <= LISTED_BITS ? blocks[starts[value] + payload] : unrankWord(payload, value);
  }

  restore(output: DataView, bytes: number): void {
    this.predictor.undo(output, (bytes + 3) >>> 2);
  }

  reset(): void {
    this.predictor.reset();
  }
}
