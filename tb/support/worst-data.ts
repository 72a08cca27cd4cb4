// The data that is hardest on a version-2 core, whatever its kind.
import { span } from '../../model/arithmetic.js';
import { codeWhole } from '../../model/bits/frame-coder.js';
import { FittedEncoder } from '../../model/fitted/encoder.js';
import type { FittedCode } from '../../model/fitted/frame/code.js';
import { randomBits, seededRandom } from '../../model/random.js';
import { dataFor, narrowed } from './fitted.js';

const CLIMBED_BYTES = 192;

/** Changes a byte or two at a time, and keeps each change that makes the code no shorter. */
function longestCoded(code: FittedCode): Uint8Array {
  const random = seededRandom(1);
  const encoder = new FittedEncoder(code);
  const sizeOf = (data: Uint8Array) => codeWhole(encoder, narrowed(code.profile, data)).length;
  let best = randomBits(random, CLIMBED_BYTES, 0.5);
  for (let [step, most] = [0, sizeOf(best)]; step < 4000; step++) {
    const tried = best.slice();
    const at = Math.floor(random() * CLIMBED_BYTES);
    tried.fill([0, 255, 128, 256 * random()][step % 4], at, at + 1 + Math.floor(2 * random()));
    if (sizeOf(tried) >= most) [best, most] = [tried, sizeOf(tried)];
  }
  return best;
}

/** The longest code that a search finds; noise; extremes; noise between runs; and typical data. */
export function worstData(code: FittedCode, bytes: number): Uint8Array[] {
  const { profile, unitBytes } = code;
  const noise = randomBits(seededRandom(2), bytes, 0.5);
  const unitOf = (at: number): number => Math.floor(at / unitBytes);
  return [
    Buffer.alloc(bytes, longestCoded(code)),
    noise,
    noise.map((_, at) => 255 * (unitOf(at) % 2)),
    ...span(2, 3).map((period) => noise.map((byte, at) => (unitOf(at) % period ? 0 : byte))),
    new Uint8Array(bytes),
    dataFor(profile, 3, bytes),
  ].map((data) => narrowed(profile, data));
}
