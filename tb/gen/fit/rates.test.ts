// The rates that `fit --no-check` states, against those of the cores in simulation.
import { describe, expect, it } from 'vitest';
import type { FitOptions } from '../../../choose/fit/options.js';
import type { Side } from '../../../gen/design.js';
import { encodeFrame, fit } from '../../../index.js';
import { span } from '../../../model/arithmetic.js';
import { concatBytes } from '../../../model/bits/streams.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { expectModel } from '../../support/rtl.js';
import { record, waves } from '../../support/signals.js';
import { sideBuilder } from '../fitted/built-side.js';

/** Dense and empty spells take turns, so the mean size of the code says little about the rate. */
const random = seededRandom(1);
const BURSTS = concatBytes(
  span(0, 599).map((spell) => randomBits(random, 200, [0, 0.02, 0.4, 0.002][spell % 4])),
);

const STEREO = { sampleFormat: 's16le', channels: 2 } as const;
const quiet = waves(1, 100);
/** One half of it is too loud for the quick parser to look ahead every time. */
const SOUND = record(STEREO, 60_000, (round, channel) =>
  round % 2000 < 1000 ? quiet(round, channel) : 2000 * (random() - 0.5),
);

describe('the estimated rate is within 5% of the simulated one', () => {
  it.each<[string, Side, Uint8Array, FitOptions]>([
    ['four lanes, a code bus of 2 bytes', 'encoder', BURSTS, { taps: 0, lanes: 4, codeBytes: 2 }],
    ['four lanes, a code bus of 4 bytes', 'encoder', BURSTS, { taps: 0, lanes: 4, codeBytes: 4 }],
    ['two lanes, a code bus of 2 bytes', 'decoder', BURSTS, { taps: 0, lanes: 2, codeBytes: 2 }],
    ['skipping', 'decoder', BURSTS, { taps: 0, arch: 'skip', dataBytes: 8 }],
    ['two channels of samples', 'decoder', SOUND, { samples: 's16le', channels: 2, lanes: 1 }],
  ])('%s, the %s', async (_, side, data, options) => {
    const { core, bytesPerClock } = fit(data, options);
    const { device } = await sideBuilder(side)(core);
    const [frame] = await expectModel(device, [
      side === 'encoder' ? data : encodeFrame(data, core),
    ]);
    const simulated = data.length / (frame.lastOutputClock - frame.firstInputClock);
    expect(bytesPerClock[side] / simulated).toBeCloseTo(1, 1);
  });
});
