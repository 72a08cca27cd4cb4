// The encoder's copy stage of plain.ts, on rings as the core has them.
import { span } from '../../../../arithmetic.js';
import { countOnes } from '../../../../bits/words.js';
import type { BlockSink } from '../../bits/coders/fast.js';
import { FULL_REPEAT, LONG_RUN } from '../code.js';
import {
  DIGEST_BITS,
  digestColumn,
  farthestOf,
  type RollingHash,
  rollingHashes,
  type SearchShape,
} from '../search.js';

/** Takes what the copy stage leaves: runs of at most a full one, blocks, and copies. */
export interface CopySink extends BlockSink {
  distance(events: number): void;
  repeat(events: number): void;
}

/** A function of XORs as a table, from what each bit of its argument flips. */
function xorTable(columns: number[]): Int32Array {
  const table = new Int32Array(2 ** columns.length);
  for (let at = 1; at < table.length; at++) {
    table[at] = table[at & (at - 1)] ^ columns[31 - Math.clz32(at & -at)];
  }
  return table;
}

const byteDigests = (lowestBit: number): Int32Array =>
  xorTable(span(lowestBit, lowestBit + 7).map(digestColumn));

const [BYTE_0, BYTE_1, BYTE_2, BYTE_3] = [0, 8, 16, 24].map(byteDigests);

/** More than any match is long. */
const RING_EVENTS = 64;

/** Its table is never cleared: an entry that would match has been overwritten by this frame. */
class Finder {
  readonly length: number;
  /** By the place of an event that waits, that of its candidate in the window. */
  readonly candidates = new Int32Array(RING_EVENTS);
  private readonly latest: Uint16Array;
  private readonly flips: Int32Array;
  private readonly stateMask: number;
  private state = 0;

  constructor(private readonly hash: RollingHash) {
    const column = (bit: number): number =>
      hash.feeds.reduce((flips, feed, at) => flips | (countOnes(feed & (1 << bit)) << at), 0);
    this.length = hash.length;
    this.latest = new Uint16Array(2 ** hash.indexBits);
    this.flips = xorTable(span(0, DIGEST_BITS - 1).map(column));
    this.stateMask = (2 ** hash.stateBits - 1) | 0;
  }

  add(digest: number, place: number): void {
    const { shift, indexBits } = this.hash;
    const state = ((this.state << shift) ^ this.flips[digest]) & this.stateMask;
    const halved = state ^ (state >>> (2 * indexBits));
    const index = (halved ^ (halved >>> indexBits)) & (this.latest.length - 1);
    const start = place - this.length + 1;
    this.state = state;
    this.candidates[start & (RING_EVENTS - 1)] = this.latest[index];
    this.latest[index] = start;
  }
}

export class Matcher implements BlockSink {
  private readonly values: Int32Array;
  private readonly leads: Uint8Array;
  private readonly mask: number;
  private readonly farthest: number;
  private readonly leadDigests: Int32Array;
  /** The longest first. */
  private readonly finders: Finder[];
  private readonly shortest: number;
  private run = 0;
  /** The first event that is not yet coded, and how many there are. */
  private place = 0;
  private waiting = 0;
  /** How far back a copy may reach from there. */
  private reach = 0;
  private distance = 0;
  private repeat = 0;

  constructor(
    shape: SearchShape,
    private readonly fullRun: number,
    private readonly sink: CopySink,
  ) {
    this.values = new Int32Array(shape.window);
    this.leads = new Uint8Array(shape.window);
    this.mask = shape.window - 1;
    this.farthest = farthestOf(shape);
    this.leadDigests = byteDigests(shape.n);
    this.finders = rollingHashes(shape)
      .map((hash) => new Finder(hash))
      .reverse();
    [this.shortest] = shape.matchLengths;
  }

  skip(blocks: number): void {
    for (this.run += blocks; this.run >= this.fullRun; this.run -= this.fullRun) {
      this.addEvent(LONG_RUN, this.fullRun);
    }
  }

  add(block: number): void {
    this.addEvent(this.shortRun(), block);
  }

  flush(): void {
    const rest = this.shortRun();
    while (this.waiting > 0) this.codeNext();
    this.endRepeat();
    this.sink.skip(rest);
    this.reach = this.distance = 0;
  }

  /** Ends the run. A long one becomes an event. */
  private shortRun(): number {
    const { run } = this;
    this.run = 0;
    if (run < LONG_RUN) return run;
    this.addEvent(LONG_RUN, run);
    return 0;
  }

  private addEvent(lead: number, value: number): void {
    const { finders } = this;
    const place = (this.place + this.waiting++) & this.mask;
    this.leads[place] = lead;
    this.values[place] = value;
    const low = BYTE_0[value & 0xff] ^ BYTE_1[(value >>> 8) & 0xff];
    const high = BYTE_2[(value >>> 16) & 0xff] ^ BYTE_3[value >>> 24];
    const digest = low ^ high ^ this.leadDigests[lead];
    for (let at = 0; at < finders.length; at++) finders[at].add(digest, place);
    if (this.waiting >= finders[0].length) this.codeNext();
  }

  private matches(length: number, distance: number): boolean {
    const { values, leads, mask, place } = this;
    for (let at = place; at < place + length; at++) {
      const from = (at - distance) & mask;
      if (values[at & mask] !== values[from] || leads[at & mask] !== leads[from]) return false;
    }
    return true;
  }

  private codeNext(): void {
    const { place, sink } = this;
    if (this.distance > 0 && this.matches(1, this.distance)) return this.pass(1, 1);
    this.endRepeat();
    for (const { length, candidates } of this.finders) {
      const distance = (place - candidates[place & (RING_EVENTS - 1)]) & this.mask;
      const isInReach = distance > 0 && distance <= this.reach && length <= this.waiting;
      if (!isInReach || !this.matches(length, distance)) continue;
      this.distance = distance;
      sink.distance(distance);
      return this.pass(length, length - this.shortest);
    }
    const [lead, value] = [this.leads[place], this.values[place]];
    sink.skip(lead === LONG_RUN ? value : lead);
    if (lead !== LONG_RUN) sink.add(value);
    this.pass(1, 0);
  }

  private pass(events: number, repeated: number): void {
    this.place = (this.place + events) & this.mask;
    this.waiting -= events;
    this.reach = Math.min(this.farthest, this.reach + events);
    this.repeat += repeated;
    if (this.repeat === FULL_REPEAT) this.endRepeat();
  }

  private endRepeat(): void {
    if (this.repeat > 0) this.sink.repeat(this.repeat);
    this.repeat = 0;
  }
}
