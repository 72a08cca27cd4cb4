// Looks for a way to read bytes as several frames. All readings advance together, and those that
// meet at one bit in one state go on as one, so the time is linear and the memory constant.
import { lowMask } from '../../arithmetic.js';
import { choose } from '../../bits/numbers.js';
import { isPadding } from '../../bits/padding.js';
import { BitQueue, piecesOf } from '../../bits/queue.js';
import { BitReader } from '../../bits/streams.js';
import { countOnes } from '../../bits/words.js';
import { CodewordReader } from '../codeword.js';
import {
  endingFormat,
  type EndingFormat,
  findEnding,
  SIGNATURE,
  SIGNATURE_BITS,
} from '../ending.js';
import { type CodeTable, isFixedWeight, longestCodeword, longestRun } from '../table.js';
import { bitsOfNumber } from './number.js';
import { Action, type FastRow, rowsByPrefix } from './table.js';
import { type Waypoint, Waypoints } from './waypoints.js';

/**
 * Where the signature is a common start of a codeword, a long frame splits by chance. So a split of
 * a flawless frame counts only if the signature starts no more codewords than this.
 */
const RARE_SIGNATURES = 4;
/** Chance seldom makes a first frame of whole sectors, so such a split counts among many more. */
const SECTOR_BYTES = 512;
const RARE_BESIDE_SECTORS = 512;

/** Where the first frame ends. */
interface Cut {
  bytes: number;
  fillsSectors: boolean;
}

interface Readings {
  /** One of them is still in its first frame. */
  inFirstFrame: boolean;
  /** The likeliest cut among those that are not. */
  cut: Cut | undefined;
}

/** The readings that have a codeword start at `position`, in one state. */
interface Trail extends Readings, Waypoint {}

function frameStart(position: number, cut?: Cut): Trail {
  return { position, inFirstFrame: !cut, cut, blocks: 0, lastBits: 0, afterShortRun: false };
}

function likelier(first?: Cut, second?: Cut): Cut | undefined {
  return !first || (second?.fillsSectors && !first.fillsSectors) ? second : first;
}

function merge(into: Readings, { inFirstFrame, cut }: Readings): void {
  into.inFirstFrame ||= inFirstFrame;
  into.cut = likelier(into.cut, cut);
}

export class JoinFinder {
  /** For a decoder of the same bytes to fill. Under a fixed weight, an ending can start anywhere. */
  readonly waypoints: Waypoints | undefined;
  private readonly plain: CodewordReader;
  private readonly prefixBits: number;
  private readonly rows: FastRow[];
  private readonly ending: EndingFormat;
  /** The count of ranks for each weight, as a double. */
  private readonly ranks: Float64Array;
  /** The most bits of a partial block that may stand before an ending. */
  private readonly rawBits: number;
  /** A trail looks no further than this, ahead or back. */
  private readonly reach: number;
  private readonly input: BitQueue;
  private droppedBytes = 0;
  private signatures = 0;
  /** By position. */
  private readonly trails = [frameStart(0)];
  /** What the trails that end with the input's last byte say of it. */
  private readonly whole: Readings = { inFirstFrame: false, cut: undefined };

  constructor(private readonly table: CodeTable) {
    const { n } = table;
    this.plain = new CodewordReader(table);
    this.prefixBits = Math.max(1, this.plain.prefixBits);
    this.rows = rowsByPrefix(table, this.prefixBits);
    this.ending = endingFormat(n);
    this.ranks = Float64Array.from({ length: n + 1 }, (_, weight) => Number(choose(n, weight)));
    this.rawBits = isFixedWeight(table) ? n - 1 : 0;
    this.waypoints = isFixedWeight(table) ? undefined : new Waypoints();
    this.reach = longestCodeword(table) + n + this.ending.bits + 8;
    this.input = new BitQueue(3 * this.reach);
  }

  /** No bytes to come can make these valid frames. */
  get isHopeless(): boolean {
    return this.trails.length === 0;
  }

  push(chunk: Uint8Array): void {
    const { input, reach } = this;
    for (const piece of piecesOf(chunk)) {
      input.addBytes(piece);
      this.advanceTo(input.length - reach);
      const spent = Math.max(0, input.length - 2 * reach) >>> 3;
      input.drop(spent);
      this.droppedBytes += spent;
      for (const trail of this.trails) trail.position -= 8 * spent;
      this.waypoints?.forgetBefore(8 * this.droppedBytes);
    }
  }

  /** The length of the first frame, if the bytes are likely to be several. */
  finish(): number | undefined {
    this.advanceTo(this.input.length);
    const { inFirstFrame, cut } = this.whole;
    const rare = cut?.fillsSectors ? RARE_BESIDE_SECTORS : RARE_SIGNATURES;
    return inFirstFrame && this.signatures > rare ? undefined : cut?.bytes;
  }

  private advanceTo(end: number): void {
    const { trails } = this;
    while (trails.length > 0 && trails[0].position < end) {
      const ahead = this.waypoints?.from(8 * this.droppedBytes + trails[0].position);
      if (ahead && this.jumpTo(ahead)) continue;
      const trail = trails.shift()!;
      let isValid: boolean;
      do {
        this.branch(trail);
        isValid = this.step(trail);
      } while (isValid && !ahead && trails.length === 0 && trail.position < end);
      if (isValid) this.add(trail);
    }
  }

  /** Moves all trails there, if they are in step with the decoder and it is not where they are. */
  private jumpTo({ position, blocks, lastBits, afterShortRun }: Waypoint): boolean {
    const { trails } = this;
    const first = trails.find(({ inFirstFrame }) => inFirstFrame);
    const target = position - 8 * this.droppedBytes;
    if (!first || first.position === target) return false;
    const isInStep = (trail: Trail): boolean =>
      trail.position === first.position &&
      trail.afterShortRun === first.afterShortRun &&
      trail.blocks > 0;
    if (!trails.every(isInStep)) return false;
    const passed = blocks - first.blocks;
    for (const trail of trails) {
      Object.assign(trail, {
        position: target,
        blocks: trail.blocks + passed,
        lastBits,
        afterShortRun,
      });
    }
    return true;
  }

  private add(trail: Trail): void {
    const { trails } = this;
    const twin = trails.find((other) => this.goAlike(trail, other));
    if (twin) {
      if (trail.inFirstFrame) twin.blocks = trail.blocks;
      merge(twin, trail);
    } else {
      trails.splice(
        trails.findLastIndex(({ position }) => position < trail.position) + 1,
        0,
        trail,
      );
    }
  }

  private goAlike(first: Trail, second: Trail): boolean {
    return (
      first.position === second.position &&
      first.afterShortRun === second.afterShortRun &&
      (first.blocks === 0) === (second.blocks === 0) &&
      ((first.blocks - second.blocks) * this.table.n) % 8 === 0
    );
  }

  /** Adds the trails on which the frame ends here, or on which padding comes before it. */
  private branch(trail: Trail): void {
    const { input } = this;
    const { position, cut } = trail;
    if (cut && trail.blocks === 0 && isPadding(input.field(position, 8))) {
      this.add(frameStart(position + 8, cut));
    }
    for (let raw = 0; raw <= this.rawBits; raw += this.ending.unit) {
      if (input.field(position + raw, SIGNATURE_BITS) === SIGNATURE) this.tryEnding(trail, raw);
    }
  }

  private tryEnding(trail: Trail, raw: number): void {
    const { input, ending } = this;
    const start = trail.position + raw;
    if (trail.inFirstFrame) this.signatures++;
    const end = (start + ending.bits + 7) >>> 3;
    const found = findEnding(input.bytes, end, ending);
    if (!found || 8 * end - found.length !== start) return;
    const dataBytes = this.dataBits(trail, raw, found.tail) / 8;
    if (!Number.isInteger(dataBytes)) return;
    // Before `finish`, no trail comes within reach of the last byte.
    if (8 * end === input.length) return merge(this.whole, trail);
    const fillsSectors = dataBytes > 0 && dataBytes % SECTOR_BYTES === 0;
    const here = trail.inFirstFrame ? { bytes: this.droppedBytes + end, fillsSectors } : undefined;
    this.add(frameStart(8 * end, likelier(trail.cut, here)));
  }

  /** The bits that the trail's frame holds under an ending with this tail; NaN if it cannot end so. */
  private dataBits({ position, blocks, lastBits }: Trail, raw: number, tail: number): number {
    const { n, xorDistance } = this.table;
    if (isFixedWeight(this.table) || tail === 0) return raw === tail ? blocks * n + raw : NaN;
    if (blocks === 0) return NaN;
    // After an XOR stage the last block's filling is known only to a decoder that keeps the data.
    if (xorDistance === 0) {
      const { block } = this.plain.read(new BitReader(this.input.bytes, position - lastBits));
      if ((block & lowMask(n - tail)) !== 0n) return NaN;
    }
    return (blocks - 1) * n + tail;
  }

  /** Moves past one codeword, and tells whether the encoder could have written it. */
  private step(trail: Trail): boolean {
    const { input } = this;
    const row = this.rows[input.field(trail.position, this.prefixBits)];
    const { action, headerBits, payloadBits } = row;
    const payload = trail.position + headerBits;
    const isRun = action === Action.Run;
    if (isRun ? trail.afterShortRun : !this.isBlock(row, payload)) return false;
    const extra = isRun && payloadBits > 0 ? input.field(payload, payloadBits) : 0;
    const blocks = isRun ? (1 << payloadBits) + extra : 1;
    trail.afterShortRun = isRun && blocks < longestRun(this.table);
    trail.blocks += blocks;
    trail.lastBits =
      headerBits + (action === Action.Number ? this.numberBits(payload, row.weight) : payloadBits);
    trail.position += trail.lastBits;
    return true;
  }

  private isBlock({ action, weight, payloadBits }: FastRow, payload: number): boolean {
    const { input, table } = this;
    if (action === Action.Rank) return input.wideField(payload, payloadBits) < this.ranks[weight];
    if (action === Action.Raw) return input.weight(payload, table.n) === weight;
    if (action !== Action.Plain) return true;
    // A rank too wide for a double, or, with no payload, a header that the code does not have.
    return payloadBits > 0 && input.bigField(payload, payloadBits) < choose(table.n, weight);
  }

  private numberBits(start: number, weight: number): number {
    const { n } = this.table;
    let ones = weight;
    let zeros = n - weight;
    while (ones > 0 && zeros > 0) {
      const word = this.input.word(start + n - ones - zeros);
      const bits = bitsOfNumber(word, ones, zeros);
      const found = countOnes(word >>> (32 - bits));
      ones -= found;
      zeros -= bits - found;
    }
    return n - ones - zeros;
  }
}
