// The clocks that the probes of gen/design.ts take through the serial cores.
import type { Side } from '../../design.js';
import type { SerialShape } from './shape.js';

/** An empty frame is its ending alone, which always takes two bytes. */
const EMPTY_FRAME_BITS = 16;
/** From the ranker's handing a block over to the writer's being able to send its rank. */
const RANK_LAG = 3;

export function streamLatency({ codeBytes, endingBits }: SerialShape): Record<Side, number> {
  // A byte leaves with the token after it. In the decoder, the stop bit moves to its byte's top.
  const firstBeat = codeBytes === 1 ? 9 : EMPTY_FRAME_BITS + 2;
  const alignment = 7 - (EMPTY_FRAME_BITS - endingBits);
  return { encoder: 6 + firstBeat, decoder: 8 + EMPTY_FRAME_BITS + alignment };
}

export function blockLatency({ n, rows: [row] }: SerialShape): Record<Side, number> {
  const { header, payload, weight } = row;
  // The probe has its ones last, so its binomial number is its zeros.
  const payloadBits = payload === 'number' ? n - weight : row.payloadBits;
  const rankBits = payload === 'rank' ? payloadBits : 0;
  return {
    encoder: 4 + n + (payload === 'rank' ? RANK_LAG : header.bits) + payloadBits,
    decoder: 6 + n + Math.max(1, header.bits) + rankBits,
  };
}
