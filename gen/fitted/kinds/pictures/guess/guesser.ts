// The module that adds a value's guess to a number. Both cores have it, with more or fewer registers.
import { signedDigits } from '../../../../../model/fitted/kinds/samples/adders.js';
import type { PicturesProfile } from '../../../../../model/fitted/kinds/pictures/profile.js';
import { termWeights } from '../../../../../model/fitted/kinds/pictures/terms.js';
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { fill } from '../../../../spell.js';
import { FRACTION_BITS } from '../../samples/channels/guesser.js';
import { signExtended } from '../../samples/sample-shape.js';

interface Operand {
  signal: string;
  isNegative: boolean;
}

interface Signal {
  name: string;
  bits: number;
  value: string;
}

interface GuesserView {
  isPipelined: boolean;
  bits: number;
  differenceBits: number;
  sumBits: number;
  correction: string;
  hasFar: boolean;
  hasStep: boolean;
  /** Each is one adder deep. */
  layers: { signals: Signal[]; isRegistered: boolean }[];
  total: string;
  clocks: number;
}

function operandsOf(signal: string, weight: number, bits: number, sumBits: number): Operand[] {
  return signedDigits(weight).map(({ shift, isNegative }) => {
    const kept = sumBits - shift;
    const fitted = kept < bits ? `${signal}[${kept - 1}:0]` : signExtended(signal, bits, kept);
    return { signal: fill(fitted, kept, sumBits), isNegative };
  });
}

/** Pairs the first half with the second, so that no adder has one signal on both sides. */
function paired(operands: Operand[], layer: number, bits: number): [Signal[], Operand[]] {
  const half = Math.ceil(operands.length / 2);
  const pairs = operands.slice(0, half).map((first, index) => {
    const name = `sum_${layer}${'abcdefgh'[index]}`;
    const second = operands.at(half + index);
    if (!second) return { name, value: first.signal, isNegative: first.isNegative };
    const [plus, minus] = first.isNegative ? [second, first] : [first, second];
    const sign = first.isNegative === second.isNegative ? '+' : '-';
    return { name, value: `${plus.signal} ${sign} ${minus.signal}`, isNegative: plus.isNegative };
  });
  return [
    pairs.map(({ name, value }) => ({ name, bits, value })),
    pairs.map(({ name, isNegative }) => ({ signal: name, isNegative })),
  ];
}

/** A pipelined one takes a value on every clock. The other has one register, and no enable. */
export function guesser(
  module: string,
  { sampleBits: bits, correction }: PicturesProfile,
  isPipelined: boolean,
): Stage {
  const weights = termWeights(correction);
  const sumBits = bits + FRACTION_BITS;
  const weighed = (term: keyof typeof weights): Operand[] =>
    operandsOf(term, weights[term], bits + 1, sumBits);
  const half = { signal: "{base, 3'd4}", isNegative: false };
  const differences = [half, ...weighed('rise'), ...weighed('slope'), ...weighed('far')];
  const [first, sums] = paired(differences, 1, sumBits);
  const layers = [{ signals: first, isRegistered: true }];
  let operands = [...sums, ...weighed('step')];
  while (operands.length > 1) {
    const [signals, next] = paired(operands, layers.length + 1, sumBits);
    layers.push({ signals, isRegistered: isPipelined });
    operands = next;
  }
  const clocks = isPipelined ? 1 + layers.length : 1;
  const view: GuesserView = {
    isPipelined,
    bits,
    differenceBits: bits + 1,
    sumBits,
    correction: correction.join(', '),
    hasFar: weights.far !== 0,
    hasStep: weights.step !== 0,
    layers,
    total: operands[0].signal,
    clocks,
  };
  return stage('fitted/kinds/pictures/guess/guesser', view, clocks, module);
}
