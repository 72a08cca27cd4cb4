// The encoder's stages for --delta and --signed: from values to what the speller codes.
import { LOW_BITS } from '../../../model/delimiter/mapping/mapping.js';
import { stage } from '../../part.js';
import { belowMsb, bits, concat, downTo, msb, times } from '../../spell.js';
import { type PipeStage, portsOf } from '../../stream/pipeline.js';
import type { IntegerCore } from '../core.js';
import { inStep, itemLayout, VALUE_FLAGS } from '../in-step.js';
import { extend, type MappingWidths, mappingWidths } from './widths.js';

interface MapperView extends MappingWidths {
  laneBytes: number;
  /** The bits of a lane above the value, if it has any, and what they must hold. */
  spare: { range: string; expected: string } | undefined;
  lowHalf: string;
  highHalf: string;
  minuend: string;
  subtrahend: string;
  number: string;
}

interface CutterView extends MappingWidths {
  highBits: number;
  pieceLaneBits: number;
}

function folded(step: string, width: number): string {
  const sign = `${step}[${msb(width)}]`;
  return concat([`${step}${belowMsb(width)} ^ ${times(sign, width - 1)}`, sign]);
}

function valueMapper({ laneBytes }: IntegerCore, widths: MappingWidths): PipeStage {
  const { delta, signed, valueBits, numberBits } = widths;
  const spareBits = 8 * laneBytes - valueBits;
  const half = valueBits >>> 1;
  const step = delta ? 'step_q' : 'value_q';
  const expected = signed ? times(`s_data[${msb(valueBits)}]`, spareBits) : `${spareBits}'d0`;
  const view: MapperView = {
    spare: spareBits > 0 ? { range: downTo(8 * laneBytes, valueBits), expected } : undefined,
    ...widths,
    laneBytes,
    lowHalf: bits(half),
    highHalf: downTo(valueBits, half),
    minuend: extend('value_q', valueBits, numberBits, signed),
    subtrahend: extend('previous_q', valueBits, numberBits, signed),
    number: signed ? folded(step, numberBits) : step,
  };
  return inStep(
    stage('delimiter/mapping/value_mapper', view, delta ? 2 : 1),
    portsOf('s_', itemLayout(laneBytes)),
    portsOf('m_', { number: numberBits, ...VALUE_FLAGS }),
  );
}

function pieceCutter(widths: MappingWidths): PipeStage {
  const view: CutterView = {
    ...widths,
    highBits: widths.numberBits - LOW_BITS,
    pieceLaneBits: 8 * widths.pieceBytes,
  };
  return {
    ...stage('delimiter/mapping/piece_cutter', view, widths.countsFromOne ? 2 : 1),
    takes: portsOf('s_', { number: widths.numberBits, ...VALUE_FLAGS, ready: 'flag' }),
    gives: portsOf('m_', { ...itemLayout(widths.pieceBytes), ready: 'flag' }),
  };
}

export function mappingStages(core: IntegerCore): PipeStage[] {
  const widths = mappingWidths(core);
  return [valueMapper(core, widths), pieceCutter(widths)];
}
