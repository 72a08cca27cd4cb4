import { DirectCode, parseCode, ReverseCode } from '../../model/delimiter/code.js';
import {
  isMapped,
  MAX_MAPPED_BITS,
  numberBits,
  PIECE_BITS,
} from '../../model/delimiter/mapping/mapping.js';
import { MAX_PLAIN_CORE_BITS } from '../../model/delimiter/mapping/value-check.js';
import { requireInteger, UsageError } from '../../model/errors.js';
import { type CoreOptions, refuseOptions } from '../options.js';
import { busBytes } from '../stream/stream.js';

const MIN_VALUE_BITS = 8;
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
  delta: boolean;
  signed: boolean;
}

/** The plain core within one that has --delta or --signed: its values are what gets a codeword. */
export function codedCore<Code extends DirectCode | ReverseCode>(
  core: IntegerCore<Code>,
): IntegerCore<Code> {
  if (!isMapped(core)) return core;
  const bits = numberBits(core);
  // Adding 1 takes another bit, unless the highest number never occurs, as in a signed difference.
  const grows = core.code.minValue > 0 && !(core.delta && core.signed);
  const valueBits = bits > PIECE_BITS ? PIECE_BITS + 1 : bits + Number(grows);
  return { ...core, valueBits, laneBytes: Math.ceil(valueBits / 8), delta: false, signed: false };
}

/** The bits of a decoder's lane that are not always zero. A sign fills the lane. */
export function outputBits({ signed, valueBits, laneBytes }: IntegerCore): number {
  return signed ? 8 * laneBytes : valueBits;
}

function checkValueBits(valueBits: number, options: CoreOptions): void {
  const most = isMapped(options) ? MAX_MAPPED_BITS : MAX_PLAIN_CORE_BITS;
  if (valueBits > most && valueBits <= MAX_MAPPED_BITS) {
    throw new UsageError(
      `--value-bits must be from ${MIN_VALUE_BITS} to ${most} here; for ${valueBits}, ` +
        'add --delta if the values never fall, or else --signed',
    );
  }
  requireInteger('--value-bits', valueBits, MIN_VALUE_BITS, most);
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
  const { valueBits = MAX_PLAIN_CORE_BITS, lanes = 1, anyKeep = false } = options;
  checkValueBits(valueBits, options);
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
    delta: Boolean(options.delta),
    signed: Boolean(options.signed),
  };
  const coded = codedCore(core);
  if (!code.holds(2 ** coded.valueBits - 1) || longestWord(coded) > MAX_WORD_BITS) {
    throw new UsageError(
      `${code.name} has codewords of over ${MAX_WORD_BITS} bits for ${valueBits}-bit values; ` +
        'lower --value-bits, or choose a code with fewer delimiters',
    );
  }
  return core;
}
