// What the cores for samples take of an iCE40, with default buses and no packets.
import { sum } from '../../../../model/arithmetic.js';
import { addersFor } from '../../../../model/fitted/kinds/samples/adders.js';
import { samplesCode } from '../../../../model/fitted/kinds/samples/code.js';
import type { SamplesProfile } from '../../../../model/fitted/kinds/samples/profile.js';
import { readsQuickly } from '../../../../model/fitted/kinds/samples/reading-plan.js';
import type { Side } from '../../../design.js';
import type { Cost } from '../../../parts/cost/cost.js';
import { powerOfTwoFrom } from '../../../stream/stream.js';
import { MOST_CHANNELS_IN_REGISTERS } from './channels/channel-memory.js';
import { FRACTION_BITS, usedCoefficients } from './channels/guesser.js';
import { sampleShape } from './sample-shape.js';

const RAM_WIDTH = 16;

/** The cells for each feature, by least squares. tb/sweep/samples.sweep.ts holds them against Yosys. */
const CELLS = {
  core: { encoder: 143, decoder: 254 },
  quickParser: { encoder: 0, decoder: 123 },
  missBit: { encoder: 35.4, decoder: 35.1 },
  zeroBit: { encoder: 29.7, decoder: 27.3 },
  gearbox: { encoder: 393, decoder: 319 },
  adderBit: { encoder: 1.07, decoder: 0.88 },
  stateBit: { encoder: 0.89, decoder: 0.91 },
  runClass: { encoder: 7.2, decoder: 9.3 },
  addressBit: { encoder: 8.1, decoder: 7.5 },
};
type Feature = keyof typeof CELLS;

/** The width of each channel memory: the last value, the total, and the guesser's sums. */
function memoryWidths(profile: SamplesProfile): number[] {
  const { missBits, level } = sampleShape(samplesCode(profile));
  const sums = usedCoefficients(profile.coefficients).length * (missBits + FRACTION_BITS);
  return [missBits, level.totalBits, ...(sums > 0 ? [sums] : [])];
}

const isInRam = ({ channels }: SamplesProfile): boolean => channels > MOST_CHANNELS_IN_REGISTERS;

function ramsOf(profile: SamplesProfile): number {
  return isInRam(profile)
    ? sum(memoryWidths(profile).map((bits) => Math.ceil(bits / RAM_WIDTH)))
    : 0;
}

function featuresOf(profile: SamplesProfile, wordBytes: number): Record<Feature, number> {
  const { sampleBits, missBits, zeroBits } = sampleShape(samplesCode(profile));
  const widths = memoryWidths(profile);
  return {
    core: 1,
    quickParser: Number(readsQuickly(samplesCode(profile), wordBytes)),
    missBit: missBits,
    zeroBit: zeroBits,
    gearbox: Number(powerOfTwoFrom(sampleBits) !== sampleBits),
    adderBit: addersFor(profile.coefficients) * (missBits + FRACTION_BITS),
    stateBit: sum(widths) * (isInRam(profile) ? 1 : profile.channels),
    runClass: profile.runHeaderBits.length,
    addressBit: isInRam(profile) ? widths.length * Math.log2(profile.channels) : 0,
  };
}

export function samplesCost(profile: SamplesProfile, side: Side, wordBytes: number): Cost {
  const features = Object.entries(featuresOf(profile, wordBytes)) as [Feature, number][];
  const cells = sum(features.map(([feature, count]) => count * CELLS[feature][side]));
  return { cells: Math.round(cells), rams: ramsOf(profile) };
}

/** For the data sheet. */
export function samplesMemory(profile: SamplesProfile): string {
  if (!isInRam(profile)) return 'none';
  const bits = sum(memoryWidths(profile));
  return `${bits} bits a channel in each core, at most ${ramsOf(profile)} block RAMs on iCE40; they need no clearing`;
}
