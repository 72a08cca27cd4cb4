// A version-1 frame with no container, as a capture holds it: perhaps padded, perhaps not alone.
import { FastFrameDecoder } from '../binomial/fast/decoder.js';
import { JoinFinder } from '../binomial/fast/join-finder.js';
import type { CodeTable } from '../binomial/table.js';
import { DataError } from '../errors.js';
import { paddingStart } from '../bits/padding.js';
import { bytesOf, ChunkReader, type Input, type Padding, type Reading } from './input.js';
import { limited, type Limits } from './limits.js';

const ALL_ONES = Uint8Array.of(0xff);

export class BareFrameDecoder extends ChunkReader {
  /** After the end: why the output may be wrong, though the frame is valid. */
  warning: string | undefined;
  private readonly frame: FastFrameDecoder;
  private readonly joins: JoinFinder;
  /** The frame's damage, held back while the input may yet prove to be several frames. */
  private fault: DataError | undefined;

  constructor(
    table: CodeTable,
    private readonly limits: Limits = {},
  ) {
    super();
    this.joins = new JoinFinder(table);
    this.frame = new FastFrameDecoder(table, this.joins.waypoints);
  }

  protected read(input: Input): Reading {
    return limited(this.readFrame(input), 'the frame', this.limits);
  }

  private *readFrame(input: Input): Reading {
    let padding: Padding = [];
    for (let bytes = yield* input.peek(); bytes.length > 0; bytes = yield* input.peek()) {
      for (const piece of bytesOf(padding)) yield* this.decode(piece);
      yield* this.decode(input.take(paddingStart(bytes)));
      padding = yield* input.takePadding();
    }
    if (!this.fault && this.endsInPadding(padding)) yield* this.decode(ALL_ONES);
    yield* this.unlessDamaged(() => this.frame.finish());

    const join = this.joins.finish();
    const split = `splits into valid frames, the first of ${join} bytes`;
    const cure = 'these frames need their boundaries, so decode each from a file of its own';
    if (this.fault) {
      throw join === undefined ? this.fault : new DataError(`not one frame: it ${split}; ${cure}`);
    }
    if (join !== undefined) {
      this.warning = `it also ${split}; if frames were joined, the output is wrong: ${cure}`;
    }
  }

  /** Whether the frame's last byte is the first of `padding`, as with a long tail field of ones. */
  private endsInPadding([first, ...others]: Padding): boolean {
    if (first?.byte !== 0xff || !this.frame.wouldEnd(undefined, ALL_ONES)) return false;
    if ((first.count === 1 && others.length === 0) || !this.frame.wouldEnd()) return true;
    throw new DataError(
      "the frame may end before or after the first ff of its padding; cut the file to the frame's length",
    );
  }

  private *decode(code: Uint8Array): Iterable<Uint8Array> {
    yield* this.unlessDamaged(() => this.frame.push(code));
    this.joins.push(code);
    if (this.fault && this.joins.isHopeless) throw this.fault;
  }

  private *unlessDamaged(output: () => Iterable<Uint8Array>): Iterable<Uint8Array> {
    try {
      if (!this.fault) yield* output();
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.fault = error;
    }
  }
}
