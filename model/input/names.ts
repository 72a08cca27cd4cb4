// The names of columns, signals and arrays in messages.
import { shown } from '../delimiter/lists/value-sink.js';

const MOST_LISTED = 12;

export function listed(names: readonly string[]): string {
  const more = names.length > MOST_LISTED ? ', ...' : '';
  return names.slice(0, MOST_LISTED).map(shown).join(', ') + more;
}

/** The index that a number from 1 stands for, if `name` is one. */
export function numberedIndex(name: string, count: number): number | undefined {
  const isInRange = /^\d+$/.test(name) && Number(name) >= 1 && Number(name) <= count;
  return isInRange ? Number(name) - 1 : undefined;
}
