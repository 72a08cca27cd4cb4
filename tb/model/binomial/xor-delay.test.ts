import { expect, it } from 'vitest';
import { MAX_XOR_DISTANCE } from '../../../model/binomial/profile.js';
import { XorDelay } from '../../../model/binomial/xor-delay.js';
import { BitReader, BitWriter } from '../../../model/bits/streams.js';
import { viewOf } from '../../../model/bytes.js';
import { residualOf } from '../../../model/fitted/kinds/bits/coders/predictor.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { hex } from '../../support/schemes.js';

/** A whole number of each size of block, and longer than the history's ring. */
const data = randomBits(seededRandom(1), 7 * 75 * 8, 0.5);

function inBlocks(bytes: Uint8Array, n: number, change: (block: bigint) => bigint): string {
  const [reader, writer] = [new BitReader(bytes), new BitWriter()];
  while (reader.remaining > 0) writer.writeBig(change(reader.readBig(n)), n);
  return hex(writer.takeBytes());
}

it.each([1, 5, 31, 32, 33, 200, MAX_XOR_DISTANCE])(
  'the XOR delay at %d bits is the predictor with that one tap, by words and by blocks',
  (distance) => {
    const mixed = residualOf({ taps: [distance], guesses: [0, 1] }, data);
    const words = data.slice();
    new XorDelay(distance).apply(viewOf(words), 0, words.length / 4);
    expect(hex(words)).toBe(hex(mixed));
    new XorDelay(distance).undo(viewOf(words), 0, words.length / 4);
    expect(hex(words)).toBe(hex(data));
    for (const n of [7, 32, 75]) {
      const [forth, back] = [new XorDelay(distance), new XorDelay(distance)];
      expect(inBlocks(data, n, (block) => forth.applyToBlock(block, n))).toBe(hex(mixed));
      expect(inBlocks(mixed, n, (block) => back.undoInBlock(block, n))).toBe(hex(data));
    }
  },
);
