import { describe, expect, test } from 'vitest';
import { SIDES } from '../../../../gen/design.js';
import { randomBits, seededRandom } from '../../../../model/random.js';
import { bitsProfile } from '../../../support/fitted.js';
import { expectModel } from '../../../support/rtl.js';
import { buildStageDevice } from './bench.js';

const FAX = [1, 1728, 1729, 1730, 3457, 3458];

/** The width of a word, the taps, and what the case is there for. */
const SHAPES: [number, number[], string][] = [
  [8, FAX, 'two lines in one RAM'],
  [8, [3, 300, 630], 'a line cut to the length of another'],
  [16, [1], 'no history in the decoder'],
  [16, [16], 'a tap on the word before'],
  [16, [255, 256], 'a near tap in RAM'],
  [16, [5, 263, 290, 700, 4999, 5120], 'windows at odd places'],
  [24, [7, 500], 'a word that is no power of two'],
  [64, FAX, 'a pipelined prefix computation'],
  [128, [1, 256, 300], 'a pipeline as deep as the far tap allows'],
  [256, [1, 256], 'no room for a pipeline'],
  [256, [255, 2000], 'a chain of one link'],
  [256, [1, 1000], 'three stages'],
  [32, [], 'an inverter'],
];

describe.each(SIDES)('the %s', (side) => {
  test.each(SHAPES)('of %i bits with taps %j equals the model: %s', async (bits, taps) => {
    // With this table every tap counts, and an empty history guesses 1.
    const random = seededRandom(bits);
    const guesses = Array.from({ length: 2 ** taps.length }, (_, index) =>
      index < 2 ? 1 - index : Number(random() < 0.5),
    );
    if (taps.length === 2) guesses.splice(2, 2, 0, 0);
    const device = await buildStageDevice(bitsProfile(1, { n: 8, taps, guesses }), side, bits);
    const [word, reach] = [bits / 8, Math.ceil(Math.max(0, ...taps) / 8)];
    const lengths = [
      2 * reach + 9 * word,
      1,
      0,
      word,
      2 * word,
      0,
      3 * word + 1,
      reach + 4 * word,
      2,
    ];
    const frames = lengths.map((length) => randomBits(random, length, 0.5));

    const outputs = await expectModel(device, frames);
    const words = lengths.map((length) => Math.max(1, Math.ceil(length / word)));
    const clocks = outputs.at(-1).firstOutputClock - outputs[0].firstInputClock;
    expect(clocks).toBe(words.slice(0, -1).reduce((a, b) => a + b) + device.top.latency);

    await expectModel(device, frames, { inputStall: 0.5, outputStall: 0.3, emptyLastBeat: 0.5 });
    await expectModel(device, frames.slice(1), { outputStall: 0.3, resets: 3, resetChance: 0.1 });
    // A frame must come out whole while the next one stalls after its first word.
    await expectModel(device, [frames[6], { bytes: frames[3], open: true }]);
  });
});
