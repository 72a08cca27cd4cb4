// The module that adds a value's guess to a number. Both cores have it, with more or fewer registers.
import { signedDigits } from '../../../../../model/fitted/kinds/samples/adders.js';
import type { PicturesProfile } from '../../../../../model/fitted/kinds/pictures/profile.js';
import { termWeights } from '../../../../../model/fitted/kinds/pictures/terms.js';
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { dec, fill } from '../../../../spell.js';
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
  /** Or else it only passes an operand on. */
  isSum: boolean;
}

interface GuesserView {
  isPipelined: boolean;
  bits: number;
  differenceBits: number;
  zero: string;
  sumBits: number;
  correction: string;
  invertsBase: boolean;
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
    if (!second) return { name, value: first.signal, isSum: false, isNegative: first.isNegative };
    const [plus, minus] = first.isNegative ? [second, first] : [first, second];
    const sign = first.isNegative === second.isNegative ? '+' : '-';
    return {
      name,
      value: `${plus.signal} ${sign} ${minus.signal}`,
      isSum: true,
      isNegative: plus.isNegative,
    };
  });
  return [
    pairs.map(({ name, value, isSum }) => ({ name, bits, value, isSum })),
    pairs.map(({ name, isNegative }) => ({ signal: name, isNegative })),
  ];
}

/** A pipelined one takes a value on every clock. The other has one register, and no enable. */
export function guesser(
  module: string,
  { sampleBits: bits, correction }: PicturesProfile,
  isPipelined: boolean,
): Stage & { cells: number } {
  const weights = termWeights(correction);
  const sumBits = bits + FRACTION_BITS;
  const weighed = (term: keyof typeof weights): Operand[] =>
    operandsOf(term, weights[term], bits + 1, sumBits);
  const terms = [...weighed('rise'), ...weighed('slope'), ...weighed('far')];
  const [first, sums] = paired(
    [{ signal: "{base, 3'd4}", isNegative: false }, ...terms],
    1,
    sumBits,
  );
  // Taking a term off the base needs inverters, and adding it to the base's inverse needs none.
  const partner = terms.at(Math.floor(terms.length / 2));
  const invertsBase = partner?.isNegative ?? false;
  if (invertsBase) first[0].value = `~({not_base, 3'd3} + ${partner?.signal})`;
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
    zero: dec(0, bits + 1),
    sumBits,
    correction: correction.join(', '),
    invertsBase,
    hasFar: weights.far !== 0,
    hasStep: weights.step !== 0,
    layers,
    total: operands[0].signal,
    clocks,
  };
  // A cell for each bit of an adder or a register. `base`, `rise`, `slope` and its inverters are always there.
  const narrow = 4 + Number(view.hasFar) + 2 * Number(view.hasStep);
  const wide = layers.flatMap(({ signals, isRegistered }) =>
    signals.filter(({ isSum }) => isSum || isRegistered),
  );
  const cells = narrow * (bits + 1) + wide.length * (bits + 2);
  return { ...stage('fitted/kinds/pictures/guess/guesser', view, clocks, module), cells };
}
