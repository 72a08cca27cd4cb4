import { bitsToHold, span } from '../../../model/arithmetic.js';
import { part, stage } from '../../part.js';
import { dec, fill, top, widen } from '../../spell.js';
import { type PipeStage, portsOf } from '../../stream/pipeline.js';
import { givesWords } from '../../stream/words.js';
import type { FittedShape } from '../shape.js';
import { type BackEnd, unitSlots } from './back-end.js';

const FEWEST_BEAT_COUNT_BITS = 2;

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
  gapBits: number;
  seesValid: boolean;
  laneBits: number;
  beatCountBits: number;
  zerosBits: number;
  /** A slot may open several beats. */
  counts: boolean;
  /** It takes a clock to plan. One with no lanes need not, unless a stage after it needs the time. */
  plans: boolean;
  lanes: string[];
  lastLane: string;
  unitBytes: number;
  /** The bytes of a beat before its last unit. */
  before: string | false;
}

export function beatFiller(
  { code, beatUnits: units }: Pick<FittedShape, 'code' | 'beatUnits'>,
  countBits: number,
  {
    gapBits = 0,
    after = [],
    tellsValid = false,
  }: Pick<BackEnd, 'gapBits' | 'after' | 'tellsValid'> = {},
): PipeStage {
  const { unitBytes, tailBits } = code;
  const unitBits = 8 * unitBytes;
  const beatBytes = units * unitBytes;
  const lengthBits = bitsToHold(beatBytes);
  const laneBits = Math.log2(units);
  const before = widen(
    fill('lane_q', laneBits, laneBits + tailBits),
    laneBits + tailBits,
    lengthBits,
  );
  const view: BeatFillerView = {
    unitName: code.unitName,
    unitBits,
    units,
    beatBytes,
    beatBits: 8 * beatBytes,
    tailBits,
    lengthBits,
    countBits,
    gapBits,
    seesValid: tellsValid,
    laneBits,
    beatCountBits: Math.max(FEWEST_BEAT_COUNT_BITS, countBits - laneBits),
    zerosBits: laneBits + Math.max(FEWEST_BEAT_COUNT_BITS, countBits - laneBits),
    plans: units > 1 || after.length > 0,
    counts: countBits > 0 || units > 1,
    lanes: span(0, units - 1).map((lane) => top(unitBits, 8 * beatBytes, lane * unitBits)),
    lastLane: dec(units - 1, laneBits),
    unitBytes,
    before: units > 1 && before,
  };
  return {
    ...stage('fitted/reader/beat_filler', view, Number(view.plans)),
    parts: [part('fitted/reader/ready_gate', {})],
    takes: portsOf('s_', unitSlots(code, countBits, gapBits, tellsValid)),
    gives: givesWords(beatBytes),
  };
}
