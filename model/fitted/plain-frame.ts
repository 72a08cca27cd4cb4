// The plain model of a version-2 frame, written to be read: the reference for the RTL, the C decoder
// and the host's fast coders.
import { isPadding } from '../bits/padding.js';
import type { FittedCode } from './frame/code.js';
import { damagedFrame } from './frame/damage.js';
import { FrameReader, FrameWriter } from './frame/plain-codewords.js';
import { kindOf } from './kind.js';

export function encodePlainFrame(code: FittedCode, data: Uint8Array): Uint8Array {
  const frame = new FrameWriter(code);
  kindOf(code.profile).writePlain(code, data, frame);
  return frame.finish(data.length);
}

/** Decodes the frame at the start of `bytes`, and says how many of them it takes. */
export function readPlainFrame(
  code: FittedCode,
  bytes: Uint8Array,
): { data: Uint8Array; frameBytes: number } {
  const frame = new FrameReader(code, bytes);
  const data = kindOf(code.profile).readPlain(code, frame);
  return { data, frameBytes: frame.position / 8 };
}

/** One frame, and any padding. Throws a DataError exactly where the decoder core flags the frame. */
export function decodePlainFrame(code: FittedCode, bytes: Uint8Array): Uint8Array {
  const { data, frameBytes } = readPlainFrame(code, bytes);
  if (!bytes.subarray(frameBytes).every(isPadding)) throw damagedFrame('trailing');
  return data;
}
