// A code with copies, as the parts for sparse bits can take it.
import { type CodeSymbol, symbolsOf } from '../../../../model/fitted/frame/code.js';
import type { BitsCode } from '../../../../model/fitted/kinds/bits/code.js';
import type { CopiesCode } from '../../../../model/fitted/kinds/copies/code.js';
import type { CopiesProfile } from '../../../../model/fitted/kinds/copies/profile.js';
import type { FittedShape } from '../../shape.js';
import type { BitsShape } from '../bits/datapath.js';

export type CopiesShape = FittedShape<CopiesProfile>;

/** The symbols that stand for a number, in classes. */
export const FAMILIES = ['run', 'distance', 'repeat'] as const;
export type Family = (typeof FAMILIES)[number];

/** Distances and repeats are spelled just as runs are. */
export function asRun(symbol: CodeSymbol): CodeSymbol {
  return 'runClass' in symbol ? { ...symbol, kind: 'run' } : symbol;
}

export function asBitsCode(code: CopiesCode): BitsCode {
  return { ...code, profile: { ...code.profile, kind: 'bits' } };
}

export const asBitsShape = (shape: CopiesShape): BitsShape => ({
  ...shape,
  code: asBitsCode(shape.code),
});

/** The code whose only runs are one family's, and whose full run is that family's largest number. */
export function familyCode(code: CopiesCode, family: Family): CopiesCode {
  const classes = symbolsOf(code, family);
  const { units, payloadBits } = classes[classes.length - 1];
  return { ...code, symbols: classes.map(asRun), fullRun: units + 2 ** payloadBits - 1 };
}
