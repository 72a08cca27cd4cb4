import { expect, it } from 'vitest';
import { SIDES } from '../../../../gen/design.js';
import { predictorCost } from '../../../../gen/fitted/kinds/bits/predictor/cost.js';
import { generate } from '../../../../gen/generate.js';
import { synthesize } from '../../../../synth/synthesize.js';
import { bitsProfile, FAX_PREDICTOR, LEAN } from '../../../support/fitted.js';

it.each([
  [16, [], 0],
  [16, [128], 0],
  [16, [1, 4096], 1],
  [16, [8, 1192, 1200, 1216, 1224], 1],
  [16, [7999, 15998], 4],
  [16, [12_000], 3],
  [16, [16_384], 4],
  // Two rows are read on every clock, and a RAM gives 16 bits.
  [8, FAX_PREDICTOR.taps, 1],
  [16, FAX_PREDICTOR.taps, 2],
  [64, FAX_PREDICTOR.taps, 8],
])('a history for %i bits a clock with taps %j takes %i RAMs', (bits, taps, rams) => {
  const guesses = Array.from({ length: 2 ** taps.length }, (_, index) => 1 - (index % 2));
  const { encoder, decoder } = predictorCost(bitsProfile(1, { taps, guesses }), bits);
  expect([encoder.rams, decoder.rams]).toEqual([rams, rams]);
});

it.each(SIDES)('six taps add to the %s about what is estimated', async (side) => {
  const areaOf = (profile) => synthesize(generate({ profile }), side, { seeds: [] });
  const [bare, tapped] = [await areaOf(LEAN), await areaOf({ ...LEAN, ...FAX_PREDICTOR })];
  const { cells, rams } = predictorCost(FAX_PREDICTOR, 16)[side];
  expect(tapped.rams).toBe(rams);
  expect(cells).toBeLessThan({ encoder: 200, decoder: 300 }[side]);
  expect(Math.abs(tapped.logicCells - bare.logicCells - cells)).toBeLessThan(50);
});
