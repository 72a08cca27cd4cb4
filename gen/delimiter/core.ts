import { DirectCode, parseCode, ReverseCode } from '../../model/delimiter/code.js';
import { requireInteger, UsageError } from '../../model/errors.js';
import { type CoreOptions, refuseOptions } from '../options.js';
import { busBytes } from '../stream/stream.js';

const MIN_VALUE_BITS = 8;
const MAX_VALUE_BITS = 32;
const MAX_LANES = 8;
/** Past this an R encoder, with its stage for each length, stops being a sensible circuit. */
const MAX_WORD_BITS = 128;

/** The options of an integer core, checked. */
export interface IntegerCore<Code = DirectCode | ReverseCode> {
  code: Code;
  valueBits: number;
  lanes: number;
  /** The whole bytes that a value takes on its bus. */
  laneBytes: number;
  codeBytes: number;
  anyKeep: boolean;
}

/** The length of the longest codeword, or for a D code a bound that is at most a few bits over. */
export function longestWord({ code, valueBits }: IntegerCore): number {
  if (code instanceof ReverseCode) return code.length(2 ** valueBits - 1);
  // longest[n]: the most that n bits can stretch to. They are one run, or a run, a 0 and the rest.
  const longest = [0];
  for (let bits = 1; bits < valueBits; bits++) {
    const split = longest.map((rest, count) => code.stretched[bits - count - 1] + 1 + rest);
    longest.push(Math.max(code.stretched[bits], ...split));
  }
  return longest[valueBits - 1] + code.delimiters.shortest + 2;
}

export function integerCore(options: CoreOptions): IntegerCore {
  const code = parseCode(options.code ?? '');
  if (!(code instanceof DirectCode || code instanceof ReverseCode)) {
    throw new UsageError(
      `${code.name} is software only; use it with encode and decode, or choose a D or R code`,
    );
  }
  refuseOptions(options, ['method', 'n', 'k', 'profile', 'packet'], 'does not go with --code');
  if (options.arch === 'serial' || options.arch === 'skip')
    refuseOptions(options, ['arch'], `${options.arch} is for binomial methods`);
  const { valueBits = MAX_VALUE_BITS, lanes = 1, anyKeep = false } = options;
  requireInteger('--value-bits', valueBits, MIN_VALUE_BITS, MAX_VALUE_BITS);
  requireInteger('--lanes', lanes, 1, MAX_LANES);
  const laneBytes = Math.ceil(valueBits / 8);
  if (options.dataBytes !== lanes * laneBytes) {
    refuseOptions(options, ['dataBytes'], 'follows from --value-bits and --lanes here');
  }

  const core = {
    code,
    valueBits,
    lanes,
    laneBytes,
    codeBytes: busBytes(options, 'codeBytes', 1),
    anyKeep,
  };
  if (!code.holds(2 ** valueBits - 1) || longestWord(core) > MAX_WORD_BITS) {
    throw new UsageError(
      `${code.name} has codewords of over ${MAX_WORD_BITS} bits for ${valueBits}-bit values; ` +
        'lower --value-bits, or choose a code with fewer delimiters',
    );
  }
  return core;
}
