import type { FrameCoder } from '../bits/frame-coder.js';
import { MAGIC } from './format.js';

/** Lets the first byte choose the decoder. No stream of packets starts as a container does. */
export function containersOr(containers: FrameCoder, packets: FrameCoder): FrameCoder {
  let chosen: FrameCoder | undefined;
  return {
    push(chunk) {
      if (chunk.length === 0) return [];
      chosen ??= chunk[0] === MAGIC[0] ? containers : packets;
      return chosen.push(chunk);
    },
    finish: () => (chosen ?? packets).finish(),
  };
}
