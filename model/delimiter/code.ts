import { quoted, UsageError } from '../errors.js';
import { C1Code } from './c1.js';
import { Delimiters } from './delimiters.js';
import { DirectCode } from './direct/direct-code.js';
import { Fib3Code } from './fib3/fib3.js';
import type { IntegerCode } from './integer-code.js';
import { ReverseCode } from './reverse/reverse-code.js';

export { DirectCode, ReverseCode };
export { IntegerCode, type Fault, type Salvage, type Values } from './integer-code.js';

const CODE_EXAMPLES = 'D2, D2,3,5, R2,3,5, R2-inf, R2,4-inf, C1 or Fib3';

/** The code with a name such as D2, R2,4-inf, C1 or Fib3, in either case. */
export function parseCode(name: `R${string}`): ReverseCode;
export function parseCode(name: `D${string}`): DirectCode;
export function parseCode(name: string): IntegerCode;
export function parseCode(name: string): IntegerCode {
  if (/^c1$/i.test(name)) return new C1Code();
  if (/^fib3$/i.test(name)) return new Fib3Code();
  const [, family, list, openEnd] = /^([DR])(\d+(?:,\d+)*)(-INF)?$/.exec(name.toUpperCase()) ?? [];
  if (!family) throw new UsageError(`unknown code ${quoted(name)}; name one like ${CODE_EXAMPLES}`);
  if (family === 'D' && openEnd) {
    throw new UsageError(`only reverse codes are open-ended; use R${list}-inf or D${list}`);
  }
  const delimiters = new Delimiters(list.split(',').map(Number), openEnd !== undefined);
  return family === 'D' ? new DirectCode(delimiters) : new ReverseCode(delimiters);
}
