// The cores for groups, over formats, channels, lanes and buses; and what they are made of.
import { describe, expect, it } from 'vitest';
import { SIDES } from '../../gen/design.js';
import { estimateFittedCost } from '../../gen/fitted/cost/fitted-cost.js';
import { fittedShape } from '../../gen/fitted/kind.js';
import { generate } from '../../gen/generate.js';
import { span } from '../../model/arithmetic.js';
import { SAMPLE_FORMATS, sampleLayout } from '../../model/bits/sample-format.js';
import { leastSampleBits } from '../../model/fitted/kinds/groups/profile.js';
import { randomBits, seededRandom } from '../../model/random.js';
import { synthesize } from '../../synth/synthesize.js';
import { fuzz } from '../gen/c/fuzz.js';
import { below } from '../gen/fitted/decoder/frame-checks.js';
import { buildEncoder } from '../gen/fitted/encoder/checks.js';
import {
  expectNoUnknowns,
  expectSoundGroupsDecoder,
  expectSoundGroupsEncoder,
  type GroupsOptions,
} from '../gen/fitted/groups/checks.js';
import { expectHonestLink, expectStormWeathered } from '../gen/fitted/live/checks.js';
import { groupsProfile } from '../support/fitted.js';
import { withNetlist } from '../support/netlist.js';
import { expectCleanLint } from '../support/rtl.js';

const CHANNELS = [1, 2, 3, 4, 5, 8, 1024, 6, 13, 40, 9];
const LANES = [8, 4, 1, 8, 2];

/** Formats, channels and lanes take turns; the rest is random. */
function anyCore(seed: number): GroupsOptions {
  const random = seededRandom(seed);
  const pick = <Choice>(choices: Choice[]): Choice => choices[below(random, choices.length)];
  const sampleFormat = SAMPLE_FORMATS[seed % SAMPLE_FORMATS.length];
  const { bytes } = sampleLayout(sampleFormat);
  const lanes = LANES[seed % LANES.length];
  const hasPackets = random() < 1 / 3;
  const weight = (): number => pick([0, below(random, 63) - 31, below(random, 17) - 8]);
  const profile = groupsProfile(seed, {
    sampleFormat,
    channels: CHANNELS[seed % CHANNELS.length],
    // The checks of packets write numbers into their data.
    sampleBits: hasPackets
      ? 8 * bytes
      : Math.max(
          leastSampleBits(sampleFormat),
          pick([8 * bytes, 4, 4 + below(random, 8 * bytes - 3)]),
        ),
    coefficients: pick([[0, 0, 0], span(1, 3).map(weight), span(1, 3).map(weight)]),
    levelLag: pick([4, 8] as const),
    levelBias: 8 + below(random, 25),
  });
  const dataBytes = lanes > 1 ? lanes * bytes : pick([1, 2, 3, 4, 8]);
  return {
    ...{ profile, lanes, dataBytes, codeBytes: pick([undefined, undefined, 1, 2, 3, 8]) },
    ...{ anyKeep: random() < 0.2, packet: hasPackets ? dataBytes * pick([5, 101]) : undefined },
  };
}

describe.each(span(1, 22))('random core %i', (seed) => {
  const options = anyCore(seed);
  it('is clean', () => expectCleanLint(generate(options), { yosys: false }));
  it('encodes', () => expectSoundGroupsEncoder(options));
  it('decodes', () => expectSoundGroupsDecoder(options));
  it('decodes in C', () => fuzz({ profile: options.profile }, 300));
});

describe.each([1, 2, 3])('a live encoder of %i channels', (channels) => {
  const options = { profile: groupsProfile(1, { channels }), lanes: 4, live: true, packet: 960 };

  it('loses nothing of random samples on every clock', async () => {
    const bytes = randomBits(seededRandom(1), 200 * options.packet, 0.5);
    const encoder = await buildEncoder({ ...options, codeBytes: 16 });
    const leg = { bytes, sourceRate: 1, linkRate: 16, clockRatio: 1, drains: true };
    expect(await expectHonestLink(encoder, [leg])).toMatchObject({ arrived: 200, lost: 0 });
    expect(await expectStormWeathered(encoder, channels, 60)).toBeGreaterThan(0);
  });
});

const MANY: GroupsOptions = { profile: groupsProfile(1, { channels: 1024 }), lanes: 4 };
const PRICED: GroupsOptions[] = [
  MANY,
  { profile: groupsProfile(1) },
  { profile: groupsProfile(1, { sampleBits: 12 }), lanes: 4 },
  { profile: groupsProfile(1, { sampleFormat: 'u8', levelLag: 8 }), lanes: 8 },
];

describe.each(SIDES)('the %s', (side) => {
  it.each(PRICED)('costs what is estimated (%#)', async (options) => {
    const { logicCells, rams } = await synthesize(generate(options), side, { seeds: [] });
    const estimate = estimateFittedCost(fittedShape(options, options))[side];
    expect(Math.abs(estimate.cells / Number(logicCells) - 1)).toBeLessThan(0.1);
    expect(rams).toBe(estimate.rams);
  });

  it('shows no X as a netlist with its channels in block RAM', async () => {
    const profile = groupsProfile(1, { channels: 24 });
    await expectNoUnknowns(await withNetlist(generate({ profile, lanes: 4 }), side), side);
  });
});
