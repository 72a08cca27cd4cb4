import { codeWhole } from '../bits/frame-coder.js';
import { ChunkReader, type Input, type Reading } from '../container/input.js';
import { readJoined } from '../container/joined.js';
import { readUnsized } from '../container/trailer-search.js';
import { DataError } from '../errors.js';
import { type TextArchive, TextPayload } from './payload.js';

class ArchiveReader extends ChunkReader {
  readonly archives: TextArchive[] = [];

  protected read(input: Input): Reading {
    return readJoined(input, ({ kind }) => {
      if (kind !== 'text') {
        throw new DataError(
          `not a text archive: its method is ${kind}; compress the text with --method text`,
        );
      }
      const payload = new TextPayload();
      return readUnsized(input, payload, () => {
        this.archives.push(payload.open());
        return [];
      });
    });
  }
}

/** Opens each of the joined containers, which must hold text, and leaves their bodies coded. */
export function openTextArchives(containers: Uint8Array): TextArchive[] {
  const reader = new ArchiveReader();
  codeWhole(reader, containers);
  return reader.archives;
}
