// Which format a file has. Its start decides, and its name breaks a tie.
import type { ByteSource } from '../byte-source.js';
import { isNetpbm } from './binary/netpbm.js';
import type { InputFormat, InputOptions } from './reading.js';
import { plainText } from './text/lines.js';

/** What `formatOf` looks at. */
export const HEAD_BYTES = 1 << 16;
const MOST_STRAY_SHARE = 0.03;

const SIGNATURES: [RegExp, InputFormat][] = [
  [/^89504e470d0a1a0a/, 'png'],
  [/^(52494646|52494658|52463634).{8}57415645/, 'wav'], // RIFF, RIFX or RF64, and WAVE
  [/^934e554d50590[123]00/, 'npy'],
];

const ZIP_SIGNATURE = '504b0304';
/** sigrok-cli may print a line of its own first. */
const VCD_OPENING =
  /^(META .*\n)?\s*\$(date|version|timescale|comment|scope|var)\s[^]*?\$end(\s|$)/;

/** By the name of a ZIP archive's first member, or else by its own. */
function archiveFormat(file: ByteSource, name: string): InputFormat {
  const head = Buffer.from(file.subarray(0, 1024));
  const first = head.length > 30 ? head.toString('utf8', 30, 30 + head.readUInt16LE(26)) : '';
  if (/^(version|metadata|(logic|analog)-[\d-]+)$/.test(first) || /\.sr$/i.test(name)) return 'sr';
  return first.endsWith('.npy') || /\.npz$/i.test(name) ? 'npz' : 'raw';
}

/** A stray control character, as a terminal or a fixed-width export leaves, makes no file binary. */
function isBinary(text: string): boolean {
  if (!/[^\P{Cc}\t\n\f\x80-\x9f]/u.test(text)) return false;
  return text.replace(/[ -~\t\n]+/g, '').length > MOST_STRAY_SHARE * text.length;
}

/** The text of the file's start, in whole lines or words; nothing if it is binary. */
export function headText(file: ByteSource): string | undefined {
  const text = plainText(file.subarray(0, HEAD_BYTES));
  if (isBinary(text)) return undefined;
  if (file.length <= HEAD_BYTES) return text;
  const lineEnd = text.lastIndexOf('\n') + 1;
  const wordEnd = Math.max(...[...' \t,;'].map((mark) => text.lastIndexOf(mark)));
  return text.slice(0, 2 * lineEnd > text.length ? lineEnd : Math.max(lineEnd, wordEnd));
}

/** `file` may be cut anywhere past HEAD_BYTES. */
export async function formatOf(
  file: ByteSource,
  name: string,
  options: InputOptions,
): Promise<InputFormat> {
  if (options.as) return options.as;
  const opening = Buffer.from(file.subarray(0, 12)).toString('hex');
  const signed = SIGNATURES.find(([signature]) => signature.test(opening));
  if (signed) return signed[1];
  if (opening.startsWith(ZIP_SIGNATURE)) return archiveFormat(file, name);
  if (isNetpbm(file.subarray(0, HEAD_BYTES))) return 'pbm';
  const text = headText(file);
  if (text === undefined || file.length === 0) return 'raw';
  if (VCD_OPENING.test(text) || (/\.vcd$/i.test(name) && text.trim())) return 'vcd';
  const { column, clock, sampleRate, headings } = options;
  if ((column ?? clock ?? sampleRate ?? headings) !== undefined) return 'csv';
  return (await import('./text/text-format.js')).textFormat(text, name, options);
}
