import { InvalidArgumentError } from 'commander';

/** An option parser for commander. Ranges are checked where the value is used. */
export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}
