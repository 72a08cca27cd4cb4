// Which values a code takes under each mapping, and what to tell the user about the others.
import { bitsToHold } from '../../arithmetic.js';
import { quoted } from '../../errors.js';
import type { IntegerCode } from '../integer-code.js';
import {
  isMapped,
  MAX_MAPPED_BITS,
  numberOf,
  piecesOf,
  type ValueFormat,
  valueRange,
} from './mapping.js';
import type { Integer } from './values.js';

/** The widest values of a core that has neither --delta nor --signed. */
export const MAX_PLAIN_CORE_BITS = 32;

const WIDE_FLAGS = '--delta if the values never fall, or else --signed';

/** Says why a value cannot follow those that passed before it, and what to do; or nothing. */
export type ValueCheck = (value: Integer, shown?: string) => string | undefined;

function widthOf(value: Integer, signed = false): number {
  return bitsToHold(value < 0 ? ~BigInt(value) : value) + Number(signed);
}

function tooWideForCore(value: Integer, format: ValueFormat): string {
  const bits = widthOf(value, format.signed);
  const cure =
    isMapped(format) || bits <= MAX_PLAIN_CORE_BITS
      ? `raise --value-bits to ${bits} or more`
      : `use --value-bits ${MAX_MAPPED_BITS} with ${WIDE_FLAGS}`;
  return `${value} does not fit in ${format.valueBits}${format.signed ? ' signed' : ''} bits; ${cure}`;
}

/** The cure for a value that the host cannot code either. */
function outOfRange(code: IntegerCode, value: Integer, format: ValueFormat): string {
  const [unsigned, signed] = [valueRange({}), valueRange({ signed: true })];
  if (value < signed.min || value > unsigned.max) return `keep to ${MAX_MAPPED_BITS} bits`;
  if (value < 0) return 'add --signed';
  if (format.signed) return `--signed ends at ${signed.max}; use --delta alone, on a sorted list`;
  if (value < code.minValue) {
    return 'add 1 to every value, or use an R code such as R2-inf, or --signed';
  }
  if (code.maxValue < Number.MAX_SAFE_INTEGER) return `it ends at ${code.maxValue}; use R2-inf`;
  return value > signed.max ? 'sort the list and add --delta' : `add ${WIDE_FLAGS}`;
}

export function valueCheck(code: IntegerCode, format: ValueFormat = {}): ValueCheck {
  const mapped = isMapped(format);
  const host = mapped
    ? valueRange({ signed: format.signed })
    : { min: code.minValue, max: code.maxValue };
  const core = valueRange(format);
  const mayRunOut = mapped && code.maxValue < Number.MAX_SAFE_INTEGER;
  const mustRise = format.delta && !format.signed;
  let previous: Integer = 0;

  // Comparing with a bigint is slow, and most values are far from any limit.
  const least = Math.max(Number(host.min), Number(core.min), Number.MIN_SAFE_INTEGER);
  const most = Math.min(Number(host.max), Number(core.max), Number.MAX_SAFE_INTEGER);

  const whyOutside: ValueCheck = (value, shown) => {
    const inHost = value >= host.min && value <= host.max;
    const inCore = value >= core.min && value <= core.max;
    // A plain core's own limit comes first, since what lifts it also lifts the host's.
    const coreIsLimit = inHost || (!mapped && value > 0 && value <= valueRange({}).max);
    if (!inCore && coreIsLimit) return tooWideForCore(value, format);
    if (!inHost) {
      const name = value === 0 ? '0' : (shown ?? quoted(String(value)));
      return `${code.name} cannot hold ${name}; ${outOfRange(code, value, format)}`;
    }
    return undefined;
  };

  return (value, shown) => {
    const outside = value >= least && value <= most ? undefined : whyOutside(value, shown);
    if (outside) return outside;
    if (mustRise && value < previous) {
      const orSigned = previous <= valueRange({ signed: true }).max ? ', or add --signed' : '';
      return `${value} is below the ${previous} before it, and --delta only counts up; sort the list${orSigned}`;
    }
    if (mayRunOut && !code.holds(code.minValue + piecesOf(numberOf(value, previous, format))[0])) {
      return `${code.name} has no codeword for the step to ${value}; use R2-inf`;
    }
    previous = value;
    return undefined;
  };
}
