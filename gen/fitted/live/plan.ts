// The FIFO that --live, --fifo and --two-clocks ask for.
import { UsageError } from '../../../model/errors.js';
import { grouped } from '../../../model/wording.js';
import type { CoreOptions } from '../../options.js';
import { LEAST_DEPTH } from '../../stream/fifo/fifo.js';
import { powerOfTwoFrom } from '../../stream/stream.js';

export const CODE_FIFO = 'code_fifo';
export const FIFO_BYTES = { least: 64, usual: 4096, most: 1 << 20 };

export interface FifoPlan {
  /** As the options have it. Wide words can make the FIFO a little larger. */
  bytes: number;
  wordBytes: number;
  depth: number;
  live: boolean;
  twoClocks: boolean;
}

/** The size that --fifo takes which is nearest to `bytes`, and no smaller if that can be. */
export function fifoFrom(bytes: number): number {
  return Math.min(FIFO_BYTES.most, powerOfTwoFrom(Math.max(FIFO_BYTES.least, bytes)));
}

/** Throws a UsageError for a mix that cannot be built. */
export function checkFifoOptions(options: CoreOptions, dataBytes: number): void {
  const { live, twoClocks, fifo, packet, anyKeep } = options;
  if (live && packet === undefined) {
    throw new UsageError(
      '--live loses whole packets, so it needs --packet; the nearest that works is --live --packet 1024',
    );
  }
  if (live && anyKeep && dataBytes > 1) {
    throw new UsageError(
      '--any-keep stalls the source at each hole in tkeep; the nearest that works is --live without it',
    );
  }
  if (fifo === undefined) return;
  if (!live && !twoClocks) {
    throw new UsageError(
      '--fifo sizes the FIFO of --live or of --two-clocks; add one of them, or leave it out',
    );
  }
  const nearest = Number.isFinite(fifo)
    ? fifoFrom(Math.min(fifo, FIFO_BYTES.most))
    : FIFO_BYTES.usual;
  if (fifo !== nearest) {
    throw new UsageError(
      `--fifo must be a power of two from ${FIFO_BYTES.least} to ${grouped(FIFO_BYTES.most)}; the nearest that works is --fifo ${nearest}`,
    );
  }
}

export function fifoPlan(options: CoreOptions, wordBytes: number): FifoPlan {
  const { live = false, twoClocks = false, fifo: bytes = FIFO_BYTES.usual } = options;
  const depth = Math.max(LEAST_DEPTH, powerOfTwoFrom(bytes / wordBytes));
  return { bytes, wordBytes, depth, live, twoClocks };
}
