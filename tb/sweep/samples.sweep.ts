// The cores for samples, over formats, channels, codes and buses; and what they are made of.
import { readFile } from 'node:fs/promises';
import { describe, expect, it } from 'vitest';
import { SIDES } from '../../gen/design.js';
import { samplesCost } from '../../gen/fitted/kinds/samples/cost.js';
import { generate, mainTop, sourcesOf } from '../../gen/generate.js';
import { span } from '../../model/arithmetic.js';
import { SAMPLE_FORMATS, sampleLayout } from '../../model/bits/sample-format.js';
import type { SamplesProfile } from '../../model/fitted/kinds/samples/profile.js';
import { seededRandom } from '../../model/random.js';
import { synthesize } from '../../synth/synthesize.js';
import { TARGETS } from '../../synth/targets.js';
import { mapToCells } from '../../synth/yosys.js';
import { below } from '../gen/fitted/decoder/frame-checks.js';
import {
  expectNoUnknowns,
  expectSoundSamplesDecoder,
  expectSoundSamplesEncoder,
  quickProfile,
  type SamplesOptions,
} from '../gen/fitted/samples/checks.js';
import { samplesProfile, STEREO } from '../support/fitted.js';
import { withNetlist } from '../support/netlist.js';
import { expectCleanLint } from '../support/rtl.js';

const CHANNELS = [1, 2, 3, 4, 5, 9, 17, 33, 64];
const BUSES = [undefined, undefined, 1, 2, 3, 4, 8];

/** Formats and counts of channels take turns; the rest is random. */
function anyCore(seed: number): SamplesOptions {
  const random = seededRandom(seed);
  const pick = <Choice>(choices: Choice[]): Choice => choices[below(random, choices.length)];
  const sampleFormat = SAMPLE_FORMATS[seed % SAMPLE_FORMATS.length];
  const width = 8 * sampleLayout(sampleFormat).bytes;
  const profile = samplesProfile(seed, {
    sampleFormat,
    channels: CHANNELS[seed % CHANNELS.length],
    zeroBits: pick([0, 0, 0, 1, 4, width - 3, width - 1]),
    coefficients: span(1, 3).map(() => pick([0, below(random, 63) - 31, below(random, 17) - 8])),
    levelShift: 1 + below(random, 4),
    runClasses: pick([0, 7, 7, 10, 13]),
  });
  const dataBytes = pick(BUSES);
  return {
    // A longer header leaves the code incomplete.
    profile: { ...profile, ...pick([{}, { endHeaderBits: 8 }]) },
    dataBytes,
    codeBytes: pick(BUSES),
    anyKeep: random() < 0.3,
    resetLow: random() < 0.2,
    packet: random() < 1 / 3 ? (dataBytes ?? 4) * pick([5, 101]) : undefined,
  };
}

describe.each(span(1, 24))('random core %i', (seed) => {
  const options = anyCore(seed);
  it('is clean', () => expectCleanLint(generate(options), { yosys: false }));
  it('encodes', () => expectSoundSamplesEncoder(options));
  it('decodes', () => expectSoundSamplesDecoder(options));
});

/** The same cores with headers that the quick parser takes, and buses that are wide enough for it. */
describe.each(span(1, 12).filter((seed) => CHANNELS[seed % CHANNELS.length] > 1))(
  'random quick core %i',
  (seed) => {
    const core = anyCore(seed);
    const { sampleFormat, channels, zeroBits, coefficients, levelShift } = core.profile;
    const headers = seed % 2 === 0 && { offsetHeaderBits: STEREO.offsetHeaderBits };
    const profile = quickProfile({
      sampleFormat,
      channels,
      zeroBits,
      coefficients,
      levelShift,
      ...headers,
    });
    const options = { ...core, profile, codeBytes: Math.max(2, core.codeBytes ?? 4) };
    it('is clean', () => expectCleanLint(generate(options), { yosys: false }));
    it('decodes', () => expectSoundSamplesDecoder(options));
  },
);

const MANY: SamplesProfile = { ...STEREO, channels: 64 };
const PRICED: SamplesProfile[] = [
  STEREO,
  MANY,
  quickProfile(),
  { ...STEREO, sampleFormat: 'u8', channels: 3, coefficients: [3, 0, 0] },
  { ...STEREO, sampleFormat: 's24le', channels: 8, coefficients: [13, -7, 2] },
];

describe.each(SIDES)('the %s', (side) => {
  it.each(PRICED)(
    'of $channels channels of $sampleFormat costs what is estimated',
    async (profile) => {
      const { logicCells, rams } = await synthesize(generate({ profile }), side, { seeds: [] });
      const estimate = samplesCost(profile, side, 2);
      expect(Math.abs(estimate.cells / Number(logicCells) - 1)).toBeLessThan(0.1);
      expect(rams).toBe(estimate.rams);
    },
  );

  it('shows no X as a netlist with its channels in block RAM', async () => {
    await expectNoUnknowns(await withNetlist(generate({ profile: MANY }), side), side);
  });

  it.each([
    ['iCE40 with DSPs', { ...TARGETS['ice40-up5k'], command: 'synth_ice40 -dsp' }],
    ['ECP5', TARGETS.ecp5],
    ['7-series', TARGETS.xc7],
  ])('has no multiplier on %s, and keeps its channels in block RAM', async (_, target) => {
    const core = generate({ profile: { ...MANY, coefficients: [21, -19, 11] } });
    const top = mainTop(core.manifest, side);
    const { file, rams } = await mapToCells(top, sourcesOf(core, top), target);
    const { cells } = JSON.parse(await readFile(file, 'utf8')).modules[top];
    const types = Object.values<{ type: string }>(cells).map(({ type }) => type);
    expect(types.filter((type) => /mul|dsp|mac/i.test(type))).toEqual([]);
    expect(rams).toBeGreaterThan(0);
  });
});
