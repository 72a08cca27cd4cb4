// The members of a ZIP archive, as sigrok and NumPy write them. yauzl leaves the CRC to its caller.
import { Readable } from 'node:stream';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { type ByteFlow, type ByteSource, chunksOf, partOf } from '../../byte-source.js';
import { DataError, UsageError } from '../../errors.js';

class SourceReader extends yauzl.RandomAccessReader {
  constructor(private readonly source: ByteSource) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(chunksOf(partOf(this.source, start, end - start)), { objectMode: false });
  }

  /** The inherited one makes two streams for every header. */
  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null) => void,
  ): void {
    const bytes = this.source.subarray(position, position + length);
    buffer.set(bytes, offset);
    queueMicrotask(() => done(bytes.length < length ? new Error('it is cut short') : null));
  }
}

function damaged(error: unknown): unknown {
  if (error instanceof UsageError) return error;
  const [cause] = (error as Error).message.replace(/\p{C}/gu, '?').slice(0, 200).split('. ');
  return new DataError(`the archive is damaged (${cause}); save it again`);
}

async function* contentOf(zip: yauzl.ZipFile, entry: yauzl.Entry): AsyncGenerator<Uint8Array> {
  try {
    let crc = 0;
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      crc = crc32(chunk, crc);
      yield chunk;
    }
    if (crc !== entry.crc32) throw new Error(`a wrong CRC in ${entry.fileName}`);
  } catch (error) {
    throw damaged(error);
  }
}

/** A member that proves longer or shorter than the archive says is refused as it is read. */
export async function openArchive(file: ByteSource): Promise<Map<string, ByteFlow>> {
  const members = new Map<string, ByteFlow>();
  try {
    const reader = new SourceReader(file);
    const zip = await yauzl.fromRandomAccessReaderPromise(reader, file.length, {
      autoClose: false,
    });
    for await (const entry of zip.eachEntry()) {
      if (members.has(entry.fileName)) throw new Error(`it holds ${entry.fileName} twice`);
      const chunks = (): AsyncGenerator<Uint8Array> => contentOf(zip, entry);
      members.set(entry.fileName, { length: entry.uncompressedSize, chunks });
    }
  } catch (error) {
    throw damaged(error);
  }
  return members;
}
