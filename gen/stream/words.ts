import { bitsToHold } from '../../model/arithmetic.js';
import type { Stage } from '../design.js';
import { type PortLayout, type PipeStage, type Ports, portsOf } from './pipeline.js';

/** A stream of words with their first bit on top. Only a frame's last word may be short. */
export interface WordShape {
  bytes: number;
  /** Holds a word's length in bytes. */
  lengthBits: number;
}

export const wordShape = (bytes: number): WordShape => ({ bytes, lengthBits: bitsToHold(bytes) });

/** A length counts units of `unit` bits. */
export function wordLayout(bits: number, unit = 8): PortLayout {
  const flags = { last: 'flag', error: 'flag', valid: 'flag', ready: 'flag' } as const;
  return { word: bits, length: bitsToHold(bits / unit), ...flags };
}

export const takesWords = (bytes: number): Ports => portsOf('s_', wordLayout(8 * bytes));
export const givesWords = (bytes: number): Ports => portsOf('m_', wordLayout(8 * bytes));

/** A stage from one stream of words to another. */
export function onWords(stage: Stage, bytes: number, givenBytes = bytes): PipeStage {
  return { ...stage, takes: takesWords(bytes), gives: givesWords(givenBytes) };
}

/** For a stage that calls what it takes a chunk. */
export function takesChunks(bits: number, unit = 8): Ports {
  return portsOf('s_', wordLayout(bits, unit), { word: 's_chunk' });
}
