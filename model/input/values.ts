import { scanIntegerList } from '../delimiter/lists/integer-list.js';
import type { ValueSink } from '../delimiter/lists/value-sink.js';
import type { Account, InputOptions } from './reading.js';

export interface ValueOptions extends InputOptions {
  /** Takes every comma and space of a list as a separator, even in 1,234. */
  split?: boolean;
}

export interface ValueReading extends Account {
  /** The lines above a list's values that were taken for a title. */
  titleLines?: number[];
}

export async function readValues(
  file: Uint8Array,
  name: string,
  options: ValueOptions,
  sink: ValueSink,
): Promise<ValueReading> {
  const titleLines = scanIntegerList(file, sink, options.split);
  return { format: 'list', summary: name && 'a list of decimal integers', titleLines };
}
