// Containers one after the other, with or without padding after each.
import { DataError } from '../errors.js';
import {
  type ContainerHeader,
  damagedContainer,
  readHeader,
  startsLikeHeader,
  strayBytesAfter,
  MAGIC,
} from './format.js';
import type { Input, Reading } from './input.js';

function* takeHeader(input: Input): Reading<ContainerHeader> {
  for (let wanted = 1; ;) {
    const bytes = yield* input.peek(wanted);
    if (bytes.length < wanted) {
      throw damagedContainer(bytes.length > 0 ? 'it is cut short' : 'it is empty');
    }
    const [header, rest] = readHeader(bytes) ?? [];
    if (header && rest) {
      input.take(bytes.length - rest.length);
      return header;
    }
    wanted = bytes.length + 1;
  }
}

/** Hands each container to `readRest`, which reads from its header's end to its trailer's. */
export function* readJoined(input: Input, readRest: (header: ContainerHeader) => Reading): Reading {
  for (let number = 1; ; number++) {
    const start = input.position;
    try {
      yield* readRest(yield* takeHeader(input));
    } catch (error) {
      if (number === 1 || !(error instanceof DataError)) throw error;
      throw new DataError(`container ${number}, from byte ${start}: ${error.message}`);
    }
    const end = input.position;
    while ((yield* input.takePadding()).length > 0);
    const next = yield* input.peek(MAGIC.length);
    if (next.length === 0) return;
    if (!startsLikeHeader(next)) throw strayBytesAfter(end);
  }
}
