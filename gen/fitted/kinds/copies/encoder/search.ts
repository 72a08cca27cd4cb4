// The hash tables that suggest copies.
import { bitsToHold, span } from '../../../../../model/arithmetic.js';
import type { CopiesCode } from '../../../../../model/fitted/kinds/copies/code.js';
import {
  DIGEST_BITS,
  digestColumn,
  queueEventsOf,
  type RollingHash,
  rollingHashes,
} from '../../../../../model/fitted/kinds/copies/search.js';
import type { Part, Stage } from '../../../../design.js';
import { part, stage } from '../../../../part.js';
import { downTo, widen } from '../../../../spell.js';
import { encodingMasks } from '../../../../stream/stream.js';
import { type EventShape, eventShape } from '../event.js';

/** The digest, the hash, the table, and the count of what has been searched. */
const SEARCH_CLOCKS = 4;

export interface QueueShape {
  events: number;
  /** A place in the queue, which may hold a few more than `events`. */
  bits: number;
  lastPlace: number;
  finders: number;
  distancesBits: number;
}

export function queueShape({ profile }: CopiesCode): QueueShape {
  const events = queueEventsOf(profile);
  const finders = profile.matchLengths.length;
  return {
    events,
    bits: bitsToHold(events),
    lastPlace: 2 * events - 1,
    finders,
    distancesBits: finders * Math.log2(profile.window),
  };
}

/** What is left of a RAM's word beside a place. A tag saves time, and changes no frame. */
export const tagBitsOf = (placeBits: number): number => Math.max(4, 16 - placeBits);

interface FinderView extends RollingHash {
  event: EventShape;
  queue: QueueShape;
  digestBits: number;
  keptBits: number;
  folds: string[];
  lastIndex: number;
  tagBits: number;
  entryBits: number;
  /** From a stretch's last event back to its first. */
  lag: number;
}

function finder(hash: RollingHash, event: EventShape, queue: QueueShape): Part {
  const { length, shift, stateBits, indexBits } = hash;
  const tagBits = tagBitsOf(event.placeBits);
  const folds = span(0, Math.ceil(stateBits / indexBits) - 1).map((at) => {
    const bits = Math.min(indexBits, stateBits - at * indexBits);
    return widen(`hash_q${downTo(at * indexBits + bits, at * indexBits)}`, bits, indexBits);
  });
  const view: FinderView = {
    ...hash,
    event,
    queue,
    digestBits: DIGEST_BITS,
    keptBits: stateBits - shift,
    folds,
    lastIndex: 2 ** indexBits - 1,
    tagBits,
    entryBits: tagBits + event.placeBits,
    lag: length - 1,
  };
  return part('fitted/kinds/copies/encoder/finder', view, `finder_${length}`);
}

interface SearchView {
  event: EventShape;
  queue: QueueShape;
  /** For each bit of the digest, the event's bits that flip it. */
  digestMasks: bigint[];
  finders: { length: number; distance: string }[];
  /** The events that must follow one before all of its look-ups are done. */
  lag: number;
  lagBits: number;
}

export function copySearch(code: CopiesCode): Stage {
  const [event, queue] = [eventShape(code), queueShape(code)];
  const hashes = rollingHashes(code.profile);
  const lag = Math.max(...code.profile.matchLengths) - 1;
  const view: SearchView = {
    event,
    queue,
    digestMasks: encodingMasks(span(0, event.bits - 1).map(digestColumn)),
    finders: hashes.map(({ length }, at) => ({
      length,
      distance: downTo((at + 1) * event.placeBits, at * event.placeBits),
    })),
    lag,
    lagBits: bitsToHold(lag),
  };
  return {
    ...stage('fitted/kinds/copies/encoder/copy_search', view, SEARCH_CLOCKS),
    parts: hashes.map((hash) => finder(hash, event, queue)),
  };
}
