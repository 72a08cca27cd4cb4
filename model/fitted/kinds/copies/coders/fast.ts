// The code of plain.ts, piece by piece.
import { type BitQueue, PIECE_BYTES } from '../../../../bits/queue.js';
import { damagedFrame } from '../../../frame/damage.js';
import {
  Action,
  type CodewordQueue,
  type OwnFields,
  type Row,
  rowsOf,
  type UnitEncoder,
} from '../../../frame/fast-codewords.js';
import {
  BlockDecoder,
  BlockEncoder,
  BlockWriter,
  payloadOf,
  weightFields,
} from '../../bits/coders/fast.js';
import { type CopiesCode, LONG_RUN } from '../code.js';
import { type CopySink, Matcher } from './matcher.js';

class CopyWriter extends BlockWriter implements CopySink {
  private readonly distances: Row[];
  private readonly repeats: Row[];

  constructor(code: CopiesCode, codewords: CodewordQueue) {
    super(code, codewords);
    this.distances = rowsOf(code, 'distance');
    this.repeats = rowsOf(code, 'repeat');
  }

  distance(events: number): void {
    this.addNumber(this.distances, events);
  }

  repeat(events: number): void {
    this.addNumber(this.repeats, events);
  }

  private addNumber(classes: Row[], value: number): void {
    const at = 31 - Math.clz32(value);
    this.codewords.add(classes[at], value - (1 << at), classes[at].payloadBits);
  }
}

export function copyEncoder(code: CopiesCode, codewords: CodewordQueue): UnitEncoder {
  const { profile, fullRun } = code;
  return new BlockEncoder(profile, new Matcher(profile, fullRun, new CopyWriter(code, codewords)));
}

const DISTANCE = Action.Own + 1;
const REPEAT = Action.Own + 2;

const copyFields: OwnFields = (symbol) =>
  symbol.kind === 'distance' || symbol.kind === 'repeat'
    ? { action: symbol.kind === 'distance' ? DISTANCE : REPEAT, value: symbol.units }
    : weightFields(symbol);

export class CopyDecoder extends BlockDecoder {
  /** An event is so many empty blocks, and then one more block, which a long run leaves empty. */
  private readonly gaps: Uint16Array;
  private readonly blocks: Int32Array;
  private readonly shortest: number;
  private place = 0;
  /** The events of this frame, up to the window's. */
  private known = 0;
  private shortRun = 0;
  private distance = 0;
  /** What is left of a copy that filled a piece. */
  private owed = 0;

  constructor(code: CopiesCode) {
    super(code, copyFields);
    this.gaps = new Uint16Array(code.profile.window);
    this.blocks = new Int32Array(code.profile.window);
    [this.shortest] = code.profile.matchLengths;
  }

  override decode(input: BitQueue, start: number, output: BitQueue): number {
    const { n, rows } = this;
    let position = start;
    for (this.copy(output); output.length < 8 * PIECE_BYTES;) {
      const word = input.word(position);
      const row = rows[word >>> 24];
      const { action } = row;
      const next = position + row.headerBits + row.payloadBits;
      if (action === Action.End || next > input.length) break;
      const payload = payloadOf(row, word, input, next);
      position = next;
      if (action !== Action.Run && action < DISTANCE) {
        const block = this.blockOf(row, payload);
        output.add(block, n);
        this.remember(this.shortRun, block);
        continue;
      }
      const value = row.value + payload;
      if (this.shortRun > 0) throw damagedFrame('run');
      if (action === Action.Run) {
        output.length += value * n;
        if (value < LONG_RUN) this.shortRun = value;
        else this.remember(value - 1, 0);
        continue;
      }
      if (action === DISTANCE) this.distance = value;
      if (this.distance === 0 || this.distance > this.known) throw damagedFrame('distance');
      this.owed = action === REPEAT ? value : this.shortest;
      this.copy(output);
    }
    return position;
  }

  private copy(output: BitQueue): void {
    const { n, gaps, blocks, distance } = this;
    for (; this.owed > 0 && output.length < 8 * PIECE_BYTES; this.owed--) {
      const from = (this.place - distance) & (gaps.length - 1);
      output.length += gaps[from] * n;
      output.add(blocks[from], n);
      this.remember(gaps[from], blocks[from]);
    }
  }

  private remember(gap: number, block: number): void {
    const { gaps, place } = this;
    gaps[place] = gap;
    this.blocks[place] = block;
    this.place = (place + 1) & (gaps.length - 1);
    if (this.known < gaps.length) this.known++;
    this.shortRun = 0;
  }

  override reset(): void {
    super.reset();
    this.known = this.shortRun = this.distance = this.owed = 0;
  }
}
