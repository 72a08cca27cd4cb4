// A user's file as integers, for `encode` and the integer cores.
import type { ValueSink } from '../../model/delimiter/lists/value-sink.js';
import { readValues, type ValueOptions, type ValueReading } from '../../model/input/values.js';
import { inputName } from './file-errors.js';
import { blaming, readInput, type SizeLimit } from './files.js';
import { tellReading } from './input-file.js';

export async function readValueFile(
  path: string,
  options: ValueOptions,
  sink: ValueSink,
  limit: SizeLimit,
): Promise<ValueReading> {
  const file = await readInput(path, limit);
  return blaming(path, () => readValues(file, path, options, sink));
}

/** Says what was read, unless it was the usual thing: a decimal list and nothing else. */
export function tellValues(path: string, reading: ValueReading): void {
  if (reading.format !== 'list' || reading.warning) return tellReading(path, reading);
  for (const line of reading.titleLines ?? []) {
    console.error(`binomix: ${inputName(path)}: took line ${line} for a title`);
  }
}
