// The parts that write and read a frame's ending.
import type { Part } from '../../design.js';
import { part } from '../../part.js';
import type { FrameShape } from '../frame-shape.js';

export function endingWriter(shape: FrameShape): Part[] {
  return [part('binomial/ending/end_marker', shape), part('binomial/ending/ending_writer', shape)];
}

export function endingReader(shape: FrameShape): Part[] {
  return [
    part('binomial/ending/ending_reader', shape),
    part('binomial/ending/tail_trimmer', { ...shape, phaseBits: 3 - Math.log2(shape.unit) }),
  ];
}
