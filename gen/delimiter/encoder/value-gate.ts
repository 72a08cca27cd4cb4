import { ReverseCode } from '../../../model/delimiter/code.js';
import { stage } from '../../part.js';
import { type PipeStage, portsOf } from '../../stream/pipeline.js';
import type { IntegerCore } from '../core.js';
import { itemLayout, VALUE_FLAGS } from '../in-step.js';

/** The shortest delimiter and a 0 is the second word of every R code. */
const CLOSING_VALUE = 1;

interface ValueGateView {
  code: string;
  isReverse: boolean;
  closingValue: number;
  valueBits: number;
  laneBytes: number;
  laneBits: number;
  /** A lane has bits above the value, which must be zero. */
  hasSpareBits: boolean;
}

export function valueGate({ code, valueBits, laneBytes }: IntegerCore): PipeStage {
  const isReverse = code instanceof ReverseCode;
  const view: ValueGateView = {
    code: code.name,
    isReverse,
    closingValue: CLOSING_VALUE,
    valueBits,
    laneBytes,
    laneBits: 8 * laneBytes,
    hasSpareBits: valueBits < 8 * laneBytes,
  };
  return {
    ...stage('delimiter/encoder/value_gate', view, isReverse ? 2 : 1),
    takes: portsOf('s_', { ...itemLayout(laneBytes), ready: 'flag' }),
    gives: portsOf('m_', { value: valueBits, ...VALUE_FLAGS, ready: 'flag' }, { ready: 'advance' }),
  };
}
