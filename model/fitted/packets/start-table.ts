// The places where a packet may have started, by key, in bounded memory and time.
import { ONE, overX8, product } from './crc-register.js';
import { PACKET_ALIGNMENT } from './format.js';

/** When there are more, the oldest goes. A slot's number fits 16 bits. */
export const MOST_STARTS = 0xffff;
export const STARTS_A_CHAIN = 4;
/** Only forged keys make a chain this long. */
export const MOST_PROBES = 32;
const CHAINS = (MOST_STARTS + 1) / STARTS_A_CHAIN;

/**
 * A CRC is linear. What a stretch's own register differs by from one that runs over the whole
 * stream only gains a factor of x^8 with each byte. Divided by that it is constant: the start's key.
 * Starts stand in a ring, and each links to the one before it in its hash chain.
 */
export class StartTable {
  count = 0;
  private newest = 0;
  private readonly keys = new Int32Array(MOST_STARTS);
  /** Places in the stream, modulo 2^32. */
  private readonly places = new Int32Array(MOST_STARTS);
  private readonly links = new Uint16Array(MOST_STARTS);
  private readonly heads = new Uint16Array(CHAINS);
  private scale = ONE;
  private scaledAt = 0;

  constructor(private readonly longest: number) {}

  /** Notes a start `age` bytes before `now`, whose register differs so from the stream's. */
  add(difference: number, now: number, age: number): void {
    if (this.count === 0) [this.scale, this.scaledAt] = [ONE, now];
    const key = this.keyOf(difference, now);
    const slot = (this.newest = (this.newest + 1) % MOST_STARTS);
    this.keys[slot] = key;
    this.places[slot] = now - age;
    this.links[slot] = this.heads[key & (CHAINS - 1)];
    this.heads[key & (CHAINS - 1)] = slot;
    this.count = Math.min(MOST_STARTS, this.count + 1);
  }

  /** The age of the newest start whose register differs so, if a packet can be that long; or 0. */
  find(difference: number, now: number): number {
    const key = this.keyOf(difference, now);
    let slot = this.heads[key & (CHAINS - 1)];
    // Links are never cleared. A stale one leads to a start that is forgotten, or to a newer one.
    for (let probe = 0, lastRank = -1; probe < MOST_PROBES; probe++, slot = this.links[slot]) {
      const rank = (this.newest - slot + MOST_STARTS) % MOST_STARTS;
      if (rank <= lastRank || rank >= this.count) break;
      lastRank = rank;
      const age = (now - this.places[slot]) | 0;
      if (this.keys[slot] === key && age <= this.longest && age % PACKET_ALIGNMENT === 0)
        return age;
    }
    return 0;
  }

  /** Forgets the starts that are too old, and gives the age of the oldest left, or 0. */
  expire(now: number): number {
    for (; this.count > 0; this.count--) {
      const oldest = (this.newest + 1 - this.count + MOST_STARTS) % MOST_STARTS;
      const age = (now - this.places[oldest]) | 0;
      if (age < this.longest) return age;
    }
    return 0;
  }

  private keyOf(difference: number, now: number): number {
    for (let left = now - this.scaledAt; left > 0; left--) this.scale = overX8(this.scale);
    this.scaledAt = now;
    return product(difference, this.scale);
  }
}
