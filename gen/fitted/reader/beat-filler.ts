import { bitsToHold, span } from '../../../model/arithmetic.js';
import { stage } from '../../part.js';
import { dec, fill, top, widen } from '../../spell.js';
import { type PipeStage, portsOf } from '../../stream/pipeline.js';
import { givesWords } from '../../stream/words.js';
import type { FittedShape } from '../shape.js';
import { unitSlots } from './back-end.js';

interface BeatFillerView {
  unitName: string;
  unitBits: number;
  units: number;
  beatBytes: number;
  beatBits: number;
  tailBits: number;
  lengthBits: number;
  /** A run's length in units, or 0 with no runs: its low bits count lanes, and the others beats. */
  countBits: number;
  laneBits: number;
  beatCountBits: number;
  lanes: { is: string; range: string }[];
  lastLane: string;
  /** The bytes of a frame's last beat. */
  length: string;
}

export function beatFiller(
  { code, beatUnits: units }: Pick<FittedShape, 'code' | 'beatUnits'>,
  countBits: number,
): PipeStage {
  const { unitBytes, tailBits } = code;
  const unitBits = 8 * unitBytes;
  const beatBytes = units * unitBytes;
  const lengthBits = bitsToHold(beatBytes);
  const laneBits = Math.log2(units);
  const whole = dec(unitBytes, lengthBits);
  const inUnit =
    tailBits > 0 ? `(is_partial ? ${widen('s_tail', tailBits, lengthBits)} : ${whole})` : whole;
  const before = widen(fill('lane_q', laneBits, lengthBits - 1), lengthBits - 1, lengthBits);
  const view: BeatFillerView = {
    unitName: code.unitName,
    unitBits,
    units,
    beatBytes,
    beatBits: 8 * beatBytes,
    tailBits,
    lengthBits,
    countBits,
    laneBits,
    beatCountBits: countBits - laneBits,
    lanes: span(0, units - 1).map((lane) => ({
      is: `lane_q == ${dec(lane, laneBits)}`,
      range: top(unitBits, 8 * beatBytes, lane * unitBits),
    })),
    lastLane: dec(units - 1, laneBits),
    length: units > 1 ? `${before} + ${inUnit}` : inUnit,
  };
  return {
    ...stage('fitted/reader/beat_filler', view, 1),
    takes: portsOf('s_', unitSlots(code, countBits)),
    gives: givesWords(beatBytes),
  };
}
