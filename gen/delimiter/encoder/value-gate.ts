import { ReverseCode } from '../../../model/delimiter/code.js';
import type { Stage } from '../../design.js';
import { stage } from '../../part.js';
import type { IntegerCore } from '../core.js';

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

export function valueGate({ code, valueBits, laneBytes }: IntegerCore): Stage {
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
  return stage('delimiter/encoder/value_gate', view, isReverse ? 2 : 1);
}
