import { describe, expect, it } from 'vitest';
import { SIDES } from '../../../../gen/design.js';
import { span, sum } from '../../../../model/arithmetic.js';
import { randomBits, seededRandom } from '../../../../model/random.js';
import { bitsProfile, FAX_PREDICTOR } from '../../../support/fitted.js';
import { withNetlist } from '../../../support/netlist.js';
import { expectModel } from '../../../support/rtl.js';
import { benchCore, buildBench } from './bench.js';

const SHAPES: [purpose: string, bits: number, taps: number[]][] = [
  ['two lines of unlike length in one RAM', 8, [3, 300, 630]],
  ['a near tap alone', 16, [1]],
  ['a tap on the word before', 16, [16]],
  ['windows at odd places', 16, [255, 263, 290, 700, 4999, 5120]],
  ['a word that is no power of two', 24, [7, 500]],
  ['a pipelined prefix computation', 64, FAX_PREDICTOR.taps],
  ['a pipeline as deep as the far tap allows', 128, [1, 256, 300]],
  ['no room for a pipeline', 256, [31, 256]],
  ['three stages', 256, [1, 770]],
];

/** Every tap counts in its table, and an empty history guesses 1. */
function profileWith(taps: number[]) {
  const random = seededRandom(taps.length);
  const guesses = span(0, 2 ** taps.length - 1).map((index) =>
    index < 4 ? Number(index === 0) : Number(random() < 0.5),
  );
  return bitsProfile(1, { n: 8, taps, guesses });
}

/** Frames that outlast the farthest tap, amid frames that are shorter than the pipeline. */
function framesFor(bits: number, taps: number[]): Uint8Array[] {
  const random = seededRandom(bits);
  const [word, reach] = [bits / 8, Math.ceil(Math.max(...taps) / 8)];
  const lengths = [reach + 6 * word, 1, 0, word, 2 * word, 0, 3 * word + 1, reach + 2 * word, 2];
  return lengths.map((length) => randomBits(random, length, 0.5));
}

describe.each(SIDES)("the %s's predictor stage", (side) => {
  it.each(SHAPES)('equals the model at a word a clock: %s', async (_, bits, taps) => {
    const device = await buildBench(benchCore(profileWith(taps), side, bits), side);
    const frames = framesFor(bits, taps);
    const outputs = await expectModel(device, frames);
    const words = frames.map(({ length }) => Math.max(1, Math.ceil((8 * length) / bits)));
    const clocks = outputs.at(-1).firstOutputClock - outputs[0].firstInputClock;
    expect(clocks).toBe(sum(words.slice(0, -1)) + device.top.latency);

    const stalls = { inputStall: 0.5, outputStall: 0.3, emptyLastBeat: 0.5 };
    await expectModel(device, frames, { ...stalls, resets: 2, resetChance: 0.03 });
    // A frame must come out whole while the next one stalls after its first word.
    await expectModel(device, [frames[4], { bytes: frames[3], open: true }]);
  });

  it('equals the model as a netlist', async () => {
    const taps = [1, 300, 301, 700];
    const netlist = await withNetlist(benchCore(profileWith(taps), side, 16), side);
    expect(netlist.files['netlist.v']).toContain('SB_RAM40_4K');
    const stalls = { inputStall: 0.3, outputStall: 0.3 };
    await expectModel(await buildBench(netlist, side), framesFor(16, taps), stalls);
  });
});
