import { bitsToHold } from '../../../model/arithmetic.js';
import type { Stage } from '../../design.js';
import { stage } from '../../part.js';
import { DELAY } from '../../stream/stream.js';
import { type Shifter, shifter } from './shifter.js';

/** Codewords in the low bits of a field, with their length beside them. */
export interface Chunk {
  bits: number;
  lengthBits: number;
  /** Every length that it can have, where that is known. */
  lengths?: number[];
}

export function chunkOf(lengths: number[]): Chunk {
  const bits = Math.max(...lengths);
  const distinct = [...new Set([0, ...lengths])].sort((a, b) => a - b);
  return { bits, lengthBits: bitsToHold(bits), lengths: distinct };
}

export function joinedChunk(first: Chunk, second: Chunk): Chunk {
  const bits = first.bits + second.bits;
  return { bits, lengthBits: bitsToHold(bits) };
}

/** Up to here, a choice among the lengths is smaller than a shifter. */
const MOST_CHOICES = 8;
const SHIFT_BITS_A_CLOCK = 3;

interface JoinerView {
  first: Chunk;
  second: Chunk;
  joined: Chunk;
  latency: number;
  choices: number[] | false;
  shifter: Shifter;
  /** The clocks that the second chunk and the sum of the lengths wait for the shifter. */
  waits: number;
}

/** The clocks that a joiner with a shifter needs, for this second chunk. */
export const shiftClocks = ({ lengthBits }: Chunk): number =>
  Math.ceil(lengthBits / SHIFT_BITS_A_CLOCK);

/**
 * Ports: first, first_length, second, second_length, joined, joined_length, clk and advance.
 * It takes `clocks` if that is given, and else as few as it can.
 */
export function joiner(module: string, first: Chunk, second: Chunk, clocks = 0): Stage {
  const { lengths = [] } = second;
  const choices = clocks === 0 && lengths.length > 0 && lengths.length <= MOST_CHOICES && lengths;
  const latency = choices ? 1 : clocks || shiftClocks(second);
  const view: JoinerView = {
    first,
    second,
    joined: joinedChunk(first, second),
    latency,
    choices,
    shifter: shifter({ name: 'first', bits: first.bits }, second.bits, latency),
    waits: latency - 1,
  };
  return { ...stage('fitted/writer/joiner', view, latency, module), parts: [DELAY] };
}
