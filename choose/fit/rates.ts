// About how fast a core runs on the data that it was fitted to, without simulation.
import { type Side, SIDES } from '../../gen/design.js';
import { estimateFittedCost } from '../../gen/fitted/cost/fitted-cost.js';
import { fittedShape, hardwareOf } from '../../gen/fitted/kind.js';
import { wordBytesOf } from '../../gen/fitted/reader/words.js';
import type { FittedShape } from '../../gen/fitted/shape.js';
import { type CoreOptions, flagOf } from '../../gen/options.js';
import { span, sum } from '../../model/arithmetic.js';
import { UsageError } from '../../model/errors.js';
import type { Draft } from '../../model/fitted/frame/fitting.js';
import type { FittedProfile } from '../../model/fitted/frame/profile.js';
import { worstBytesPerClock } from './worst-rate.js';

/** What the data says about a code's speed. */
export interface Pace extends Pick<Draft<FittedProfile>, 'rates'> {
  /** The coded size, as a share of the data. */
  ratio: number;
}

/** An option that makes the core larger, and no faster. */
export interface IdleWidth {
  /** As on the command line: what was asked for, and what does as well. */
  given: string;
  enough: string;
  /** About what it adds to the two sides together. */
  cells: number;
}

const peakOf = (shape: FittedShape, side: Side): number =>
  Math.min(shape.dataBytes, hardwareOf(shape.code.profile).facts(shape)[side].peakBytes);

export function estimatedRates(shape: FittedShape, { rates, ratio }: Pace): Record<Side, number> {
  const onThisData = rates?.({ ...shape, wordBytes: wordBytesOf(shape) });
  const rateOf = (side: Side): number =>
    Math.min(peakOf(shape, side), shape.codeBytes / ratio, onThisData?.[side] || Infinity);
  return { encoder: rateOf('encoder'), decoder: rateOf('decoder') };
}

/** A gain of less than this is within the estimates' error. */
const NO_GAIN = 1.03;

function isAsFast(narrow: FittedShape, wide: FittedShape, pace: Pace): boolean {
  const worst = (shape: FittedShape, side: Side): number =>
    worstBytesPerClock(shape, side, peakOf(shape, side));
  if (SIDES.some((side) => worst(narrow, side) < worst(wide, side))) return false;
  const [slower, faster] = [estimatedRates(narrow, pace), estimatedRates(wide, pace)];
  return SIDES.every((side) => NO_GAIN * slower[side] >= faster[side]);
}

function cellsOf(shape: FittedShape): number {
  const cost = estimateFittedCost(shape);
  return sum(SIDES.map((side) => cost[side].cells));
}

/** The same core with other options, if they go together. */
function changed({ code, options, packet }: FittedShape, change: CoreOptions): FittedShape[] {
  try {
    return [fittedShape({ profile: code.profile, packet }, { ...options, ...change })];
  } catch (error) {
    if (error instanceof UsageError) return [];
    throw error;
  }
}

/** The buses that the user made wider than does any good, on this data or on the worst. */
export function idleWidths(shape: FittedShape, pace: Pace): IdleWidth[] {
  const asked = (['dataBytes', 'codeBytes'] as const).filter((bus) => shape.options[bus]);
  return asked.flatMap((bus) => {
    const [smallest] = span(1, shape[bus] - 1)
      .flatMap((bytes) => changed(shape, { [bus]: bytes }))
      .filter((narrow) => isAsFast(narrow, shape, pace))
      .map((narrow) => ({
        given: `${flagOf(bus)} ${shape[bus]}`,
        enough: `${flagOf(bus)} ${narrow[bus]}`,
        cells: cellsOf(shape) - cellsOf(narrow),
      }))
      .sort((a, b) => b.cells - a.cells);
    return smallest?.cells > 0 ? [smallest] : [];
  });
}
