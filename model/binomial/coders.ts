// The plain coders define a frame and are written to be read; those in fast/ give the same bytes quickly.
import { codeWhole, type FrameCoder } from '../bits/frame-coder.js';
import { FastFrameDecoder } from './fast/decoder.js';
import { FastFrameEncoder } from './fast/encoder.js';
import type { CodeTable } from './table.js';

export function frameEncoder(table: CodeTable): FrameCoder {
  return new FastFrameEncoder(table);
}

export function frameDecoder(table: CodeTable): FrameCoder {
  return new FastFrameDecoder(table);
}

/** The bytes that the encoder core emits for `data`. */
export function encodeFrame(table: CodeTable, data: Uint8Array): Uint8Array {
  return codeWhole(frameEncoder(table), data);
}

/** Throws a DataError exactly where the decoder core flags the frame. */
export function decodeFrame(table: CodeTable, frame: Uint8Array): Uint8Array {
  return codeWhole(frameDecoder(table), frame);
}
