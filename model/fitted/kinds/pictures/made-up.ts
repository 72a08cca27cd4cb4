// Made-up pictures that take every path of the code.
import { seededRandom } from '../../../random.js';
import { GROUP } from '../groups/code/group.js';
import { roughMisses } from '../groups/code/rough-misses.js';
import { BATCH_VALUES, Predictor } from './coders/predictor.js';
import { Values } from './coders/values.js';
import type { PicturesProfile } from './profile.js';

/** The picture whose misses are rough ones. */
export function roughPicture(profile: PicturesProfile, seed: number, bytes: number): Uint8Array {
  const next = roughMisses(seededRandom(seed), profile.sampleBits);
  const predictor = new Predictor(profile);
  const words = new Values(profile);
  const values = new Uint16Array(BATCH_VALUES * Math.ceil(bytes / words.bytes / BATCH_VALUES));
  for (let first = 0; first < values.length; first += BATCH_VALUES) {
    for (let at = 0; at < BATCH_VALUES; at += GROUP) predictor.misses.set(next(), at);
    predictor.restore(BATCH_VALUES);
    values.set(predictor.values.subarray(predictor.at, predictor.at + BATCH_VALUES), first);
    predictor.pass(BATCH_VALUES);
  }
  return words.bytesOf(values).slice(0, bytes);
}
