// Frames that put a binomial core through its cases.
import { span } from '../../model/arithmetic.js';
import { encodeFrame } from '../../model/binomial/coders.js';
import { writeEnding } from '../../model/binomial/ending.js';
import { BitWriter } from '../../model/bits/streams.js';
import { randomBits, seededRandom } from '../../model/random.js';
import { randomBlock } from '../../sim/block/block-subject.js';

/** Blocks as bytes, the last of which is filled up with zeros. */
export function blocksToBytes(n: number, blocks: bigint[]) {
  const writer = new BitWriter();
  for (const block of blocks) writer.writeBig(block, n);
  writer.padToByte();
  return writer.takeBytes();
}

/** For each weight: its lowest and highest rank, which have the shortest numbers, and random blocks. */
export function blocksOfEveryWeight(n: number, perWeight = 6) {
  const random = seededRandom(n);
  return span(0, n).flatMap((weight) => {
    const lowest = (1n << BigInt(weight)) - 1n;
    const others = span(1, perWeight).map(() => randomBlock(random, n, weight));
    return [lowest, lowest << BigInt(n - weight), ...others];
  });
}

/** Sparse, dense, empty and full frames of every length up to `longest` bytes. */
export function framesOfEveryLength(longest: number) {
  const random = seededRandom(longest);
  return [0.05, 0.5, 0, 1].flatMap((density) =>
    [...span(0, longest), 0, 0].map((length) => randomBits(random, length, density)),
  );
}

export function flipped(frame: Uint8Array, bit: number) {
  return frame.map((byte, index) => (index === bit >> 3 ? byte ^ (0x80 >> (bit & 7)) : byte));
}

/** Random bits under a good ending, which get further into a decoder than plain garbage. */
function signedGarbage(table, random) {
  const writer = new BitWriter();
  const bits = Math.floor(random() * 3 * table.n);
  for (let bit = 0; bit < bits; bit++) writer.write(Number(random() < 0.3), 1);
  writeEnding(writer, table.n, random() < 0.5 ? 0 : 8 % table.n);
  return writer.takeBytes();
}

/** Garbage, cut and bit-flipped frames, each followed by an intact one. */
export function damagedFrames(table, garbage = 200) {
  const random = seededRandom(table.n);
  const blockBytes = Math.ceil(table.n / 8);
  const good = [0.04, 0.5, 0.9].map((density, index) =>
    encodeFrame(table, randomBits(random, 2 * blockBytes + index, density)),
  );
  const damaged = [
    ...good.flatMap((frame) => span(0, frame.length - 1).map((length) => frame.slice(0, length))),
    ...good.flatMap((frame) => span(0, 8 * frame.length - 1).map((bit) => flipped(frame, bit))),
    ...good.map((frame) => Uint8Array.of(...frame, 0)),
    ...span(1, garbage).map((index) =>
      randomBits(random, index % 24, [0, 0.1, 0.5, 0.5, 1][index % 5]),
    ),
    ...span(1, garbage).map(() => signedGarbage(table, random)),
  ];
  return damaged.flatMap((frame, index) => [frame, good[index % good.length]]);
}
