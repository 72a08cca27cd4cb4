// PCM WAV, and RF64 from 4 GiB on. Libraries want all samples in memory.
import type { SampleLayout } from '../bits/sample-format.js';
import { UsageError } from '../errors.js';
import { ascii, piecesOf, recast, type Subject, type Writer } from './writer.js';

const PCM = 1;
const EXTENSIBLE = 0xfffe;
const PCM_GUID = Buffer.from('0100000000001000800000aa00389b71', 'hex');
const MAX_FIELD = 0xffffffff;

const storesSigned = ({ bytes }: SampleLayout): boolean => bytes > 1;

function field(value: number, bytes: number): Buffer {
  const word = Buffer.alloc(8);
  word.writeBigUInt64LE(BigInt(value));
  return word.subarray(0, bytes);
}

function chunk(name: string, fields: Buffer[]): Buffer {
  const body = Buffer.concat(fields);
  return Buffer.concat([ascii(name), field(body.length, 4), body]);
}

function formatChunk({ value, columns, recordBytes, rate = NaN }: Subject): Buffer {
  if (!Number.isInteger(rate) || rate > MAX_FIELD) {
    throw new UsageError("a WAV's rate is a whole number of hertz below 2^32; change --rate");
  }
  const bits = field(8 * value.bytes, 2);
  const isPlain = columns <= 2 && value.bytes <= 2;
  return chunk('fmt ', [
    field(isPlain ? PCM : EXTENSIBLE, 2),
    field(columns, 2),
    field(rate, 4),
    field(Math.min(rate * recordBytes, MAX_FIELD), 4),
    field(recordBytes, 2),
    bits,
    // No channel is given to a loudspeaker.
    ...(isPlain ? [] : [field(22, 2), bits, field(0, 4), PCM_GUID]),
  ]);
}

function headerOf(subject: Subject): Buffer {
  const { length } = subject.data;
  const format = formatChunk(subject);
  const riffBytes = 4 + format.length + 8 + length + (length % 2);
  const opening = (name: string, size: number): Buffer =>
    Buffer.concat([ascii(name), field(size, 4)]);
  if (riffBytes < MAX_FIELD) {
    return Buffer.concat([
      opening('RIFF', riffBytes),
      ascii('WAVE'),
      format,
      opening('data', length),
    ]);
  }
  const sizes = [riffBytes + 36, length, subject.records].map((size) => field(size, 8));
  return Buffer.concat([
    opening('RF64', MAX_FIELD),
    ascii('WAVE'),
    chunk('ds64', [...sizes, field(0, 4)]),
    format,
    opening('data', MAX_FIELD),
  ]);
}

export const WAV: Writer = {
  title: 'a WAV',
  refusal: ({ content }) =>
    content === 'samples' ? undefined : 'holds samples; give --samples, or choose another format',
  uses: () => ['rate'],
  defaultRate: 48_000,
  storesSigned,
  *chunks(subject) {
    const { value, data } = subject;
    const stored = { signed: storesSigned(value), bigEndian: false };
    yield headerOf(subject);
    for (const piece of piecesOf(subject)) yield recast(piece, value, stored);
    if (data.length % 2 === 1) yield new Uint8Array(1);
  },
};
