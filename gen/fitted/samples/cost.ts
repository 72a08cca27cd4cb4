// What the cores for samples take of an iCE40, with default buses and no packets.
import { sum } from '../../../model/arithmetic.js';
import { addersFor } from '../../../model/fitted/adders.js';
import { fittedCode } from '../../../model/fitted/code.js';
import type { SamplesProfile } from '../../../model/fitted/profile.js';
import type { Cost } from '../../cost/cost.js';
import type { Side } from '../../design.js';
import { powerOfTwoFrom } from '../../stream/stream.js';
import { MOST_CHANNELS_IN_REGISTERS } from './channels/channel-memory.js';
import { FRACTION_BITS, usedCoefficients } from './channels/guesser.js';
import { sampleShape } from './sample-shape.js';

const RAM_WIDTH = 16;

type Feature =
  | 'core'
  | 'missBit'
  | 'zeroBit'
  | 'busBit'
  | 'gearbox'
  | 'adderBit'
  | 'stateBit'
  | 'runClass'
  | 'address';

/** Cells for each, by least squares. tb/sweep/samples.sweep.ts holds them against Yosys. */
const CELLS: Record<Side, Record<Feature, number>> = {
  encoder: {
    core: 100,
    missBit: 20,
    zeroBit: 14,
    busBit: 15,
    gearbox: 150,
    adderBit: 1.5,
    stateBit: 1,
    runClass: 12,
    address: 3,
  },
  decoder: {
    core: 250,
    missBit: 20,
    zeroBit: 14,
    busBit: 12,
    gearbox: 150,
    adderBit: 1.5,
    stateBit: 1,
    runClass: 12,
    address: 3,
  },
};

/** The width of each channel memory: the last value, the total, and the guesser's sums. */
function memoryWidths(profile: SamplesProfile): number[] {
  const { missBits, level } = sampleShape(fittedCode(profile));
  const sums = usedCoefficients(profile.coefficients).length * (missBits + FRACTION_BITS);
  return [missBits, level.totalBits, ...(sums > 0 ? [sums] : [])];
}

const isInRam = ({ channels }: SamplesProfile): boolean => channels > MOST_CHANNELS_IN_REGISTERS;

function ramsOf(profile: SamplesProfile): number {
  return isInRam(profile)
    ? sum(memoryWidths(profile).map((bits) => Math.ceil(bits / RAM_WIDTH)))
    : 0;
}

export function featuresOf(profile: SamplesProfile): Record<Feature, number> {
  const { sampleBits, missBits, zeroBits } = sampleShape(fittedCode(profile));
  const widths = memoryWidths(profile);
  const busBits = powerOfTwoFrom(sampleBits);
  return {
    core: 1,
    missBit: missBits,
    zeroBit: zeroBits,
    busBit: busBits,
    gearbox: Number(busBits !== sampleBits),
    adderBit: addersFor(profile.coefficients) * (missBits + FRACTION_BITS),
    stateBit: sum(widths) * (isInRam(profile) ? 1 : profile.channels),
    runClass: profile.runHeaderBits.length,
    address: isInRam(profile) ? widths.length * Math.log2(profile.channels) : 0,
  };
}

export function samplesCost(profile: SamplesProfile, side: Side): Cost {
  const features = Object.entries(featuresOf(profile)) as [Feature, number][];
  const cells = sum(features.map(([feature, count]) => count * CELLS[side][feature]));
  return { cells: Math.round(cells), rams: ramsOf(profile) };
}

/** For the data sheet. */
export function samplesMemory(profile: SamplesProfile): string {
  if (!isInRam(profile)) return 'none';
  const bits = sum(memoryWidths(profile));
  return `${bits} bits a channel in each core, at most ${ramsOf(profile)} block RAMs on iCE40; they need no clearing`;
}
