import { InvalidArgumentError } from 'commander';

/** An option parser for commander. Ranges are checked where the value is used. */
export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

/** An option parser for a size: bytes, or with K, M, G or T, their powers of 1024. */
export function byteCount(text: string): number {
  const [, digits, unit] = /^(\d{1,15}) ?(?:([KMGT])(?:i?B)?)?$/i.exec(text) ?? [];
  if (!digits) throw new InvalidArgumentError('Give a count of bytes, such as 500000 or 4G.');
  return Number(digits) * 1024 ** (unit ? 'KMGT'.indexOf(unit.toUpperCase()) + 1 : 0);
}
