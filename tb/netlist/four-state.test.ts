import { describe, expect, it } from 'vitest';
import { SIDES } from '../../gen/design.js';
import { generate } from '../../gen/generate.js';
import { randomBits, seededRandom } from '../../model/random.js';
import { compareWithModel } from '../../sim/compare.js';
import { testProfile } from '../support/binomial-checks.js';
import { withFaultyOutput } from '../support/faults.js';
import { buildIcarusDevice } from '../support/icarus.js';
import { expectModel } from '../support/rtl.js';
import { expectNoX, STALLS } from './no-x.js';

describe.each(SIDES)('the %s under Icarus, with X wherever its input is undefined', (side) => {
  it.each([
    ['be32', {}],
    ['D2', { code: 'D2' }],
    ['serial ev31', { method: 'ev', n: 31, arch: 'serial', dataBytes: 1, codeBytes: 1 }],
    [
      'a core with --any-keep and --reset-low',
      { n: 8, dataBytes: 3, codeBytes: 2, anyKeep: true, resetLow: true },
    ],
    ['tuned16 with its delay line in RAM', { profile: testProfile(16, 203) }],
  ])('keeps X off its outputs, as the RTL of %s', async (_, options) => {
    const core = generate(options);
    const runs = [{}, { ...STALLS, resets: 3 }];
    const { device, frames } = await expectNoX(core, side, runs);
    // While all is still X, an empty or malformed frame is the hardest to get right.
    for (const frame of [frames[0], ...frames.slice(-8)])
      await expectModel(device, [frame], STALLS);
    if (!options.profile) return;
    expect(core.files['tuned16_delay_line.v']).toContain('memory [');
    const data = randomBits(seededRandom(2), 101, 0.05);
    const long = side === 'encoder' ? data : device.subject.expected('encoder', data).bytes;
    await expectModel(device, [long, long], STALLS);
  });
});

it.each([
  ['m_axis_tvalid', 'good | (s_axis_tdata[0] ^ s_axis_tdata[0])', /^X on m_axis_tvalid/],
  ['m_axis_tdata', 'good + s_axis_tdata - s_axis_tdata', /^X on a kept lane/],
])('an X on %s that two-state logic would cancel is caught', async (port, expression, message) => {
  const core = generate({ n: 8 });
  const files = withFaultyOutput(core.files, 'be8_encoder', port, expression);
  const device = await buildIcarusDevice({ ...core, files }, 'encoder');
  expect((await compareWithModel(device, [Uint8Array.of(1, 2)])).mismatch).toMatch(message);
});
