// Which format a file has. Its start decides, and its name breaks a tie.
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

/** A stray control character, as a terminal or a fixed-width export leaves, makes no file binary. */
function isBinary(text: string): boolean {
  if (!/[^\P{Cc}\t\n\f\x80-\x9f]/u.test(text)) return false;
  return text.replace(/[ -~\t\n]+/g, '').length > MOST_STRAY_SHARE * text.length;
}

/** The text of the file's start, in whole lines or words; nothing if it is binary. */
export function headText(file: Uint8Array): string | undefined {
  const text = plainText(file.subarray(0, HEAD_BYTES));
  if (isBinary(text)) return undefined;
  if (file.length <= HEAD_BYTES) return text;
  const end =
    text.lastIndexOf('\n') + 1 || Math.max(...[...' \t,;'].map((mark) => text.lastIndexOf(mark)));
  return text.slice(0, Math.max(0, end));
}

/** `file` may be cut anywhere past HEAD_BYTES. */
export async function formatOf(
  file: Uint8Array,
  name: string,
  options: InputOptions,
): Promise<InputFormat> {
  if (options.as) return options.as;
  const opening = Buffer.from(file.subarray(0, 12)).toString('hex');
  const signed = SIGNATURES.find(([signature]) => signature.test(opening));
  if (signed) return signed[1];
  if (isNetpbm(file.subarray(0, HEAD_BYTES))) return 'pbm';
  const text = headText(file);
  if (text === undefined) return 'raw';
  if (options.column !== undefined) return 'csv';
  return (await import('./text/text-format.js')).textFormat(text, name, options);
}
