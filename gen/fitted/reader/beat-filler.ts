import { bitsToHold, span } from '../../../model/arithmetic.js';
import { type FittedCode, isBitsCode } from '../../../model/fitted/frame/code.js';
import type { Stage } from '../../design.js';
import { stage } from '../../part.js';
import { dec, fill, top, widen } from '../../spell.js';
import type { FittedShape } from '../shape.js';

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

/** Only a run of blocks is a slot of its own: the samples of a run are not all alike. */
export function slotCountBits(code: FittedCode): number {
  return isBitsCode(code) ? bitsToHold(code.fullRun) : 0;
}

export function beatFiller({
  code,
  beatUnits: units,
}: Pick<FittedShape, 'code' | 'beatUnits'>): Stage {
  const { unitBytes, tailBits } = code;
  const unitBits = 8 * unitBytes;
  const beatBytes = units * unitBytes;
  const lengthBits = bitsToHold(beatBytes);
  const laneBits = Math.log2(units);
  const countBits = slotCountBits(code);
  const whole = dec(unitBytes, lengthBits);
  const inUnit =
    tailBits > 0 ? `(is_partial ? ${widen('s_tail', tailBits, lengthBits)} : ${whole})` : whole;
  const before = widen(fill('lane_q', laneBits, lengthBits - 1), lengthBits - 1, lengthBits);
  const view: BeatFillerView = {
    unitName: code.profile.kind === 'bits' ? 'block' : 'sample',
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
  return stage('fitted/reader/beat_filler', view, 1);
}
