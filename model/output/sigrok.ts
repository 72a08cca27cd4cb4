// sigrok's session file, version 2: probes as they are, and samples as analog channels.
import { Readable } from 'node:stream';
import yazl from 'yazl';
import { DataError, UsageError } from '../errors.js';
import { ascii, CAPTURE, numbersOf, type Subject, type Writer } from './writer.js';

/** sigrok reads a member in blocks of this size, and loses step if one ends inside a sample. */
const MEMBER_BYTES = 1 << 22;
/** A fixed time, so that equal data gives equal files. */
const MEMBER_OPTIONS = { mtime: new Date(1980, 0, 1), forceDosTimestamp: true };

function metadataOf({ content, names, recordBytes, rate }: Subject): string {
  if (rate && !Number.isSafeInteger(rate)) {
    throw new UsageError("sigrok's rate is a whole number of hertz; change --rate");
  }
  const channels = (key: string): string[] => names.map((name, at) => `${key}${at + 1}=${name}`);
  const fields =
    content === 'logic'
      ? ['capturefile=logic-1', `total probes=${names.length}`, ...channels('probe')]
      : [`total analog=${names.length}`, ...channels('analog')];
  const unit = content === 'logic' ? [`unitsize=${recordBytes}`] : [];
  return ['[device 1]', ...(rate ? [`samplerate=${rate} Hz`] : []), ...fields, ...unit, ''].join(
    '\n',
  );
}

function floatsOf(numbers: Int32Array, channel: number, channels: number): Uint8Array {
  const floats = Buffer.alloc((4 * numbers.length) / channels);
  for (let from = channel, to = 0; from < numbers.length; from += channels, to += 4) {
    if (Math.fround(numbers[from]) !== numbers[from]) {
      throw new DataError(`sigrok's floats cannot hold the value ${numbers[from]}; write .vcd`);
    }
    floats.writeFloatLE(numbers[from], to);
  }
  return floats;
}

/** Each member's name, and what makes its content. Those are to be called in turn. */
function* membersOf(subject: Subject): Generator<[string, () => Uint8Array]> {
  const { content, data, columns, recordBytes } = subject;
  const metadata = metadataOf(subject);
  yield ['version', () => ascii('2')];
  yield ['metadata', () => ascii(metadata)];
  const step = Math.floor(MEMBER_BYTES / (content === 'logic' ? recordBytes : 4 * columns));
  let numbers: Int32Array;
  for (let part = 0; part === 0 || part * step < subject.records; part++) {
    const piece = (): Uint8Array =>
      data.subarray(part * step * recordBytes, (part + 1) * step * recordBytes);
    if (content === 'logic') yield [`logic-1-${part + 1}`, piece];
    for (let channel = 0; content === 'samples' && channel < columns; channel++) {
      const floats = (): Uint8Array => {
        if (channel === 0) numbers = numbersOf(piece(), subject);
        return floatsOf(numbers, channel, columns);
      };
      yield [`analog-1-${channel + 1}-${part + 1}`, floats];
    }
  }
}

export const SIGROK: Writer = {
  ...CAPTURE,
  title: 'a sigrok session',
  chunks(subject) {
    const archive = new yazl.ZipFile();
    const output = archive.outputStream as Readable;
    archive.on('error', (error: Error) => output.destroy(error));
    for (const [name, make] of membersOf(subject)) {
      archive.addReadStreamLazy(name, MEMBER_OPTIONS, (give) => {
        try {
          give(null, Readable.from([make()]));
        } catch (error) {
          output.destroy(error as Error);
        }
      });
    }
    archive.end();
    return output;
  },
};
