// A user's file as integers, for `encode` and the integer cores.
import type { ValueSink } from '../../model/delimiter/lists/value-sink.js';
import { readValues, type ValueOptions, type ValueReading } from '../../model/input/values.js';
import { inputName } from './file-errors.js';
import { openInput } from './file-source.js';
import { blaming, type SizeLimit } from './files.js';
import { tellReading } from './input-file.js';

export async function readValueFile(
  path: string,
  options: ValueOptions,
  sink: ValueSink,
  limit: SizeLimit,
): Promise<ValueReading> {
  const { withSource } = await openInput(path);
  return withSource(limit, (file) => blaming(path, () => readValues(file, path, options, sink)));
}

/** Says what was read, unless it was the usual thing: a decimal list and nothing else. */
export function tellValues(path: string, reading: ValueReading): void {
  if (reading.format !== 'list' || reading.warning) return tellReading(path, reading);
  for (const line of reading.titleLines ?? []) {
    console.error(`binomix: ${inputName(path)}: took line ${line} for a title`);
  }
}
