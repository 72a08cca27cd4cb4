import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { fill, times, widen } from '../../../../spell.js';
import { type Cutout, cutout } from '../../../reader/cutout.js';
import type { SampleShape } from '../sample-shape.js';

/** One clock until the codeword is shown, two to shift it, and one to unfold. */
const LATENCY = 4;
/** The bits of the distance that are left for the second shift. */
const FINE_BITS = 2;

interface ExtractorView extends SampleShape {
  latency: number;
  codewordBits: number;
  reachBits: number;
  fineBits: number;
  /** The codeword, with room for a miss above it, and for any reach below. */
  padded: string;
  paddedBits: number;
  coarseBits: number;
  coarse: Cutout;
  fine: Cutout;
  longerBits: number;
  ones: string;
}

export function missExtractor(shape: SampleShape, codewordBits: number, reachBits: number): Stage {
  const { missBits } = shape;
  const farthest = 2 ** reachBits - 1;
  const padded = { name: 'padded', bits: missBits + farthest };
  const coarse = { name: 'coarse', bits: missBits + 2 ** FINE_BITS - 1 };
  const view: ExtractorView = {
    ...shape,
    latency: LATENCY,
    codewordBits,
    reachBits,
    fineBits: FINE_BITS,
    padded: widen(fill('codeword', codewordBits, farthest), farthest, padded.bits),
    paddedBits: padded.bits,
    coarseBits: coarse.bits,
    coarse: cutout(padded, { name: 'reach_q', high: reachBits - 1, low: FINE_BITS }, coarse),
    fine: cutout(
      { ...coarse, name: 'coarse_q' },
      { name: 'fine_reach_q', high: FINE_BITS - 1, low: 0 },
      { name: 'payload', bits: missBits },
    ),
    longerBits: missBits + 1,
    ones: times("1'b1", missBits + 1),
  };
  return stage('fitted/kinds/samples/decoder/miss_extractor', view, LATENCY);
}
