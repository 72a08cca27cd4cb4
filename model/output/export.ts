// Decoded bytes as a file that other programs open.
import { type ByteSource, partOf } from '../byte-source.js';
import { DataError, UsageError } from '../errors.js';
import { formatHertz } from '../input/captures/hertz.js';
import { counted, grouped } from '../wording.js';
import { columnNames, describeRecords, hasRows, type Shape } from './shape.js';
import type { Writer } from './writer.js';

export interface ExportOptions {
  rate?: number;
  names?: string[];
  height?: number;
  /** Leaves out a last sample, row or picture that is not whole. */
  trim?: boolean;
}

export interface Export {
  /** What is written: "a WAV: 100 samples of 2 channels, ...". */
  summary: string;
  warnings: string[];
  /** More than 1 where each picture needs a file. */
  files: number;
  chunks(file: number): ReturnType<Writer['chunks']>;
}

/** Refuses all that can be refused without the data. */
export function checkExport(writer: Writer, shape: Shape, options: ExportOptions): void {
  const refusal = writer.refusal?.(shape);
  if (refusal) throw new UsageError(`${writer.title} ${refusal}`);
  const uses = writer.uses(shape);
  for (const option of ['rate', 'names', 'height'] as const) {
    if (options[option] === undefined || uses.includes(option)) continue;
    throw new UsageError(`${writer.title} of such data has no use for --${option}; leave it out`);
  }
  columnNames(shape, options.names);
}

function wholeLength(length: number, shape: Shape, { height, trim }: ExportOptions): number {
  const unit = height ? 'picture' : hasRows(shape) ? 'row' : 'sample';
  const unitBytes = (height ?? 1) * shape.recordBytes;
  const size = `a ${unit} of ${counted(unitBytes, 'byte')}`;
  if (length < unitBytes) {
    throw new DataError(
      length ? `its ${counted(length, 'byte')} are less than ${size}` : 'it is empty',
    );
  }
  const rest = length % unitBytes;
  if (rest > 0 && !trim) {
    throw new DataError(
      `it ends ${counted(rest, 'byte')} into ${size}; check the profile, or give --trim to leave that out`,
    );
  }
  return length - rest;
}

function shiftWarning({ title, storesSigned }: Writer, { value }: Shape): string | false {
  if (!storesSigned || storesSigned(value) === value.signed) return false;
  const shift = `${grouped(2 ** (8 * value.bytes - 1))} ${value.signed ? 'more' : 'less'}`;
  const kind = `${value.signed ? 'signed' : 'unsigned'} values of ${8 * value.bytes} bits`;
  return `${title} has no ${kind}, so each is ${shift}; .npy and .csv keep them`;
}

export function planExport(
  source: ByteSource,
  writer: Writer,
  shape: Shape,
  options: ExportOptions,
): Export {
  checkExport(writer, shape, options);
  const { height, rate = writer.defaultRate } = options;
  const length = wholeLength(source.length, shape, options);
  const pictures = height && length / (height * shape.recordBytes);
  const files = (writer.isOnePicture && pictures) || 1;
  const fileBytes = length / files;
  const records = fileBytes / shape.recordBytes;
  const subject = { ...shape, names: columnNames(shape, options.names), records, rate, height };
  const what = [
    pictures ? `${counted(pictures, 'picture')}, each ` : '',
    describeRecords(shape, height ?? records),
    rate ? `, at ${formatHertz(rate)}` : '',
  ];
  const warnings = [
    length < source.length && `left out the last ${counted(source.length - length, 'byte')}`,
    rate !== options.rate && 'a profile holds no sample rate; give the true one with --rate',
    shiftWarning(writer, shape),
  ];
  return {
    summary: `${writer.title}: ${what.join('')}`,
    warnings: warnings.filter((warning) => warning !== false),
    files,
    chunks: (file) =>
      writer.chunks({ ...subject, data: partOf(source, file * fileBytes, fileBytes) }),
  };
}
