import type { FrameCoder } from '../bits/frame-coder.js';
import { schemeEncoder } from '../schemes/coders.js';
import { isFitted, type Scheme } from '../schemes/scheme.js';
import { Tally, writeHeader } from './format.js';
import { ChunkReader, type Input, type Reading } from './input.js';
import { readJoined } from './joined.js';
import { limited, type Limits } from './limits.js';
import { readPayload } from './payloads.js';
import { schemeHeader } from './scheme.js';

/** Writes a container that holds one frame. It has a CRC of its own, and so no packets. */
export class ContainerEncoder implements FrameCoder {
  private readonly frame: FrameCoder;
  private readonly tally = new Tally();
  private readonly unsent: Uint8Array[];

  constructor(scheme: Scheme) {
    this.frame = schemeEncoder(isFitted(scheme) ? { profile: scheme.profile } : scheme);
    this.unsent = [writeHeader(schemeHeader(scheme))];
  }

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    this.tally.add(chunk);
    yield* this.unsent.splice(0);
    yield* this.frame.push(chunk);
  }

  *finish(): Iterable<Uint8Array> {
    yield* this.unsent.splice(0);
    yield* this.frame.finish();
    yield this.tally.toTrailer();
  }
}

/**
 * Reads containers of any kinds, one after the other, and passes over padding after each. Its
 * output is proven only when `finish` has run to its end.
 */
export class ContainerDecoder extends ChunkReader {
  constructor(private readonly limits: Limits = {}) {
    super();
  }

  protected read(input: Input): Reading {
    const data = readJoined(input, (header) => readPayload(input, header, this.limits.statedBytes));
    return limited(data, 'the container', this.limits);
  }
}
