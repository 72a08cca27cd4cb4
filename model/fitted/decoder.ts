import type { FrameCoder } from '../bits/frame-coder.js';
import { afterPadding } from '../bits/padding.js';
import { requireBytes } from '../bytes.js';
import { DataError } from '../errors.js';
import type { FittedCode } from './frame/code.js';
import { damagedFrame } from './frame/damage.js';
import { FittedFrameReader } from './frame-reader.js';

/** Decodes a bare frame and the padding after it; or, if `joined`, any number of them. */
export class FittedDecoder implements FrameCoder {
  private readonly frames: FittedFrameReader;
  private count = 0;

  constructor(
    code: FittedCode,
    private readonly joined = false,
  ) {
    this.frames = new FittedFrameReader(code);
  }

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    requireBytes(chunk);
    let rest: Uint8Array | undefined = chunk;
    while (rest) {
      if (this.count > 0 && !this.frames.isInsideFrame) {
        rest = afterPadding(rest);
        if (rest.length > 0 && !this.joined) throw damagedFrame('trailing');
      }
      try {
        rest = yield* this.frames.read(rest);
      } catch (error) {
        throw this.placed(error);
      }
      if (rest) this.count++;
    }
  }

  finish(): Uint8Array[] {
    if (this.count === 0 || this.frames.isInsideFrame) throw this.placed(damagedFrame('cut'));
    return [];
  }

  private placed(error: unknown): unknown {
    if (this.count === 0 || !(error instanceof DataError)) return error;
    const before = this.count === 1 ? 'one whole frame' : `${this.count} whole frames`;
    return new DataError(`${error.message} (after ${before})`);
  }
}
