// The bytes and the verdicts of PlainFrameDecoder, without a bigint for each block.
import { span } from '../../arithmetic.js';
import type { FrameCoder } from '../../bits/frame-coder.js';
import { BitQueue, PIECE_BYTES, piecesOf } from '../../bits/queue.js';
import { BitReader } from '../../bits/streams.js';
import { countOnes } from '../../bits/words.js';
import { DataError } from '../../errors.js';
import { CodewordReader } from '../codeword.js';
import { endingFormat, readEnding, SIGNATURE, SIGNATURE_BITS } from '../ending.js';
import { type CodeTable, isFixedWeight, longestCodeword, longestRun } from '../table.js';
import { XorDelay } from '../xor-delay.js';
import { bitsOfNumber } from './number.js';
import { FastRanker } from './rank.js';
import { Action, type FastRow, rowsByPrefix } from './table.js';
import type { Waypoint, Waypoints } from './waypoints.js';

/** The payload of a codeword that is shorter than its word. */
function afterHeader(word: number, headerBits: number, payloadBits: number): number {
  return ((word << headerBits) >>> 1) >> (31 - payloadBits);
}

export class FastFrameDecoder implements FrameCoder {
  private readonly n: number;
  private readonly plain: CodewordReader;
  private readonly prefixBits: number;
  private readonly rows: FastRow[];
  private readonly ranker: FastRanker;
  private readonly xor: XorDelay;
  /** Any of this many last bits may turn out to be a raw partial block or the ending. */
  private readonly reserve: number;
  private readonly input: BitQueue;
  /** Blocks yet to pass the XOR stage. The newest stays, since the ending may shorten it. */
  private readonly output: BitQueue;
  private position = 0;
  private readonly longestRun: number;
  /** For each count of zeros, the headers of empty blocks that they hold after the first. */
  private readonly moreEmpties: Uint8Array;
  /** For waypoints: what has left the two queues, and where decoding last stopped. */
  private droppedBits = 0;
  private takenBits = 0;
  private latest: Waypoint | undefined;

  constructor(
    private readonly table: CodeTable,
    private readonly waypoints?: Waypoints,
  ) {
    const { n } = table;
    this.n = n;
    this.plain = new CodewordReader(table);
    this.prefixBits = Math.max(1, this.plain.prefixBits);
    this.rows = rowsByPrefix(table, this.prefixBits);
    this.longestRun = longestRun(table);
    const emptyBits = Math.max(1, this.rows[0].headerBits);
    this.moreEmpties = Uint8Array.from(span(0, 32), (zeros) => Math.max(0, zeros / emptyBits - 1));
    this.ranker = new FastRanker(n);
    this.xor = new XorDelay(table.xorDistance);
    this.reserve = longestCodeword(table) + n + endingFormat(n).bits + 8;
    this.input = new BitQueue(2 * this.reserve);
    this.output = new BitQueue((this.longestRun + 2 + 32) * n);
  }

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    for (const piece of piecesOf(chunk)) {
      this.input.addBytes(piece);
      yield* this.decodeUpTo(this.input.length - this.reserve, this.waypoints);
      this.droppedBits += this.position & ~7;
      this.input.drop(this.position >>> 3);
      this.position &= 7;
    }
  }

  *finish(): Iterable<Uint8Array> {
    const { n, input, output } = this;
    const { length, tail } = readEnding(input.bytes.subarray(0, input.length >>> 3), n);
    const rawBits = isFixedWeight(this.table) ? tail : 0;
    const end = input.length - length - rawBits;
    yield* this.decodeUpTo(end);
    if (this.position !== end) throw new DataError('damaged frame: it stops inside a codeword');
    output.addFrom(input, end, rawBits);
    this.xor.undo(output.view, 0, (output.length + 31) >>> 5);
    const padding = tail > rawBits ? n - tail : 0;
    const dataBits = output.length - padding;
    if (dataBits < 0 || (padding > 0 && output.weight(dataBits, padding) > 0)) {
      throw new DataError('damaged frame: its last block does not fit its ending');
    }
    if (dataBits % 8 !== 0) {
      throw new DataError('damaged frame: its blocks do not add up to whole bytes');
    }
    yield output.take(dataBits / 8);
  }

  /**
   * Whether the frame could end here, or after the few bytes `more`. `see` gets what `finish` would
   * then give. The decoder is left as it was.
   */
  wouldEnd(see?: (piece: Uint8Array) => void, more: Uint8Array = new Uint8Array(0)): boolean {
    const { position } = this;
    const restorers = [this.input, this.output, this.xor].map((part) => part.save());
    try {
      this.input.addBytes(more);
      for (const piece of this.finish()) see?.(piece);
      return true;
    } catch (error) {
      if (error instanceof DataError) return false;
      throw error;
    } finally {
      for (const restore of restorers) restore();
      this.position = position;
    }
  }

  /** A bound on the bytes yet to come out, if the frame has `codeBytes` more. */
  mostToCome(codeBytes: number): number {
    const codewords = this.input.length - this.position + 8 * codeBytes;
    return (this.output.length + codewords * Math.max(1, longestRun(this.table)) * this.n) / 8;
  }

  private *decodeUpTo(end: number, waypoints?: Waypoints): Iterable<Uint8Array> {
    while (this.position < end) {
      this.decodeCodewords(end, waypoints);
      const words = (this.output.length - this.n) >>> 5;
      this.xor.undo(this.output.view, 0, words);
      if (waypoints) this.takenBits += 32 * words;
      yield this.output.take(words * 4);
    }
  }

  /** Decodes the codewords that start before `end`, or until a piece of output is full. */
  private decodeCodewords(end: number, waypoints?: Waypoints): void {
    const { n, input, output, rows, ranker, prefixBits, longestRun } = this;
    // An imported name would be looked up again for every codeword.
    const [signature, pastSignature] = [SIGNATURE, 32 - SIGNATURE_BITS];
    let { position } = this;
    let lastBits = 0;
    let shortRunEnd = -1;
    if (waypoints && this.latest) {
      lastBits = this.latest.lastBits;
      shortRunEnd = this.latest.afterShortRun ? position : -1;
    }
    while (position < end && output.length < PIECE_BYTES * 8) {
      const word = input.word(position);
      const { action, weight, header, headerBits, payloadBits } = rows[word >>> (32 - prefixBits)];
      if (word >>> pastSignature === signature) {
        waypoints?.add(this.waypoint(position, lastBits, shortRunEnd));
      }
      const payload = position + headerBits;
      let next = payload + payloadBits;
      if (action === Action.Empty) {
        // Where its header is all zeros, as in every published method, a word holds several.
        const room = Math.min(Math.clz32(word), end - position);
        const more = header === 0 ? this.moreEmpties[room] : 0;
        output.length += (1 + more) * n;
        position += more * headerBits;
        next = position + headerBits;
      } else if (action === Action.Rank) {
        const rank =
          headerBits + payloadBits < 32
            ? afterHeader(word, headerBits, payloadBits)
            : input.wideField(payload, payloadBits);
        if (!ranker.unrank(output, rank, weight)) next = this.ask(position);
      } else if (action === Action.Run) {
        if (position === shortRunEnd) waypoints?.add(this.waypoint(position, lastBits, position));
        const blocks = (1 << payloadBits) + afterHeader(word, headerBits, payloadBits);
        output.length += blocks * n;
        if (blocks < longestRun) shortRunEnd = next;
      } else if (action === Action.Number) next = payload + this.concatenate(payload, weight);
      else if (action === Action.Full) output.addOnes(n);
      else if (action === Action.Raw && input.weight(payload, n) === weight) {
        output.addFrom(input, payload, n);
      } else next = this.ask(position);
      lastBits = next - position;
      position = next;
    }
    this.position = position;
    waypoints?.add((this.latest = this.waypoint(position, lastBits, shortRunEnd)));
  }

  private waypoint(position: number, lastBits: number, shortRunEnd: number): Waypoint {
    return {
      position: this.droppedBits + position,
      blocks: (this.takenBits + this.output.length) / this.n,
      lastBits,
      afterShortRun: position === shortRunEnd,
    };
  }

  /** Has the plain model read a very wide rank, or name the damage. Returns the codeword's end. */
  private ask(position: number): number {
    const reader = new BitReader(this.input.bytes, position);
    this.output.addBig(this.plain.read(reader).block, this.n);
    return reader.position;
  }

  /** Adds the block whose binomial number is at `start`, and returns the number's length. */
  private concatenate(start: number, weight: number): number {
    const { n, input, output } = this;
    let ones = weight;
    let zeros = n - weight;
    while (ones > 0 && zeros > 0) {
      const word = input.word(start + n - ones - zeros);
      const bits = bitsOfNumber(word, ones, zeros);
      const found = countOnes(word >>> (32 - bits));
      output.add(word >> (32 - bits), bits);
      ones -= found;
      zeros -= bits - found;
    }
    output.addOnes(ones);
    output.length += zeros;
    return n - ones - zeros;
  }
}
