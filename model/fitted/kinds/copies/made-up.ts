// Data with copies of every sort, for a simulation that was given no file.
import { BitWriter } from '../../../bits/streams.js';
import { seededRandom } from '../../../random.js';
import { dataOf } from '../bits/coders/predictor.js';
import { LONG_RUN } from './code.js';
import type { CopiesProfile } from './profile.js';

const COPY_SHARE = 0.3;
const LONG_RUN_SHARE = 0.02;

export function madeUpCapture(profile: CopiesProfile, seed: number, bytes: number): Uint8Array {
  const { n, window } = profile;
  const random = seededRandom(seed);
  const below = (limit: number): number => Math.floor(random() * limit);
  // Every class is as likely as any other.
  const spreadUpTo = (most: number): number => Math.floor((most + 1) ** random());
  const newBlock = (): number =>
    random() < 0.1 ? below(2 ** n) : (2 ** below(n)) | (2 ** below(n));
  const newRun = (): number =>
    random() < LONG_RUN_SHARE ? LONG_RUN - 2 + spreadUpTo(LONG_RUN) : spreadUpTo(4) - 1;
  const events: { run: number; block: number }[] = [];
  const residual = new BitWriter();
  while (residual.length < 8 * bytes) {
    const isCopy = events.length > 0 && random() < COPY_SHARE;
    const distance = spreadUpTo(Math.min(window, events.length));
    for (let left = isCopy ? spreadUpTo(64) : 1; left > 0; left--) {
      const event = isCopy
        ? events[events.length - distance]
        : { run: newRun(), block: newBlock() };
      events.push(event);
      residual.writeBig(BigInt(event.block >>> 0), n * (event.run + 1));
      // A long run that is copied over and over would fill the frame.
      if (event.run >= LONG_RUN / 2 && random() < 0.5) break;
    }
  }
  return dataOf(profile, residual.takeBytes().subarray(0, bytes));
}
