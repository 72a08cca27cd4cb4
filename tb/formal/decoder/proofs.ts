// The proofs of the version-2 decoder's stream logic.
import { beatFiller } from '../../../gen/fitted/reader/beat-filler.js';
import { frameGate } from '../../../gen/fitted/reader/frame-reader.js';
import { type WindowShape, windowShape } from '../../../gen/fitted/reader/window.js';
import { generate, sourcesOf } from '../../../gen/generate.js';
import type { CoreOptions } from '../../../gen/options.js';
import { prefixTable } from '../../../model/bits/prefix-code.js';
import { codewordBits } from '../../../model/fitted/frame/code.js';
import { fittedCode } from '../../../model/fitted/kind.js';
import { readingPlan } from '../../../model/fitted/kinds/bits/reading-plan.js';
import { LEAN } from '../../support/fitted.js';
import { rendered } from '../proofs.js';
import type { Proof } from '../prover.js';

const aspects = ['frames', 'bits'];

/** The smallest code there is, whose last run is a slow one. */
const SMALL = {
  ...LEAN,
  n: 8 as const,
  maxRank: 0,
  runHeaderBits: [3, 3, 3, 3, 3, 3, 4],
  weightHeaderBits: [],
  rawHeaderBits: 3,
  endHeaderBits: 4,
};

const decoderSources = (options: CoreOptions): Record<string, string> =>
  sourcesOf(generate({ profile: SMALL, ...options, name: 'dut' }), 'dut_decoder');

/** With runs of up to eight beats. */
export function beatFillerProof(beatUnits: number): Proof {
  const code = { ...fittedCode(LEAN), fullRun: 4 * beatUnits };
  return {
    top: 'beat_filler_proof',
    aspects,
    parameters: { UNITS: beatUnits, COUNT_BITS: Math.log2(code.fullRun) + 1 },
    sources: rendered(
      beatFiller({ code, beatUnits }, Math.log2(code.fullRun) + 1, {
        gapBits: beatUnits > 1 ? 2 : 0,
        after: [],
      }),
    ),
  };
}

function smallWindow(): WindowShape {
  const code = fittedCode(SMALL);
  const { widest, prefixBits } = readingPlan(code, 1);
  return windowShape(code, 1, widest, { prefixBits, paced: false });
}

export function frameGateProof(): Proof {
  const sources = rendered(frameGate({ ...smallWindow(), spareBytes: 2, spareBits: 2 }, 4));
  return { top: 'frame_gate_proof', aspects: ['all'], parameters: { PATIENCE: 8 }, sources };
}

export function frameReaderProof(): Proof {
  const { symbols } = prefixTable(fittedCode(SMALL).symbols);
  const lengths = symbols.map((symbol) => (symbol.kind === 'end' ? 0 : codewordBits(symbol)));
  const { behindBits, words, prefixBits, codewordBits: widest } = smallWindow();
  const digits = lengths.map((length) => length.toString(16)).reverse();
  return {
    top: 'frame_reader_proof',
    aspects: ['lengths', ...aspects],
    inductive: 'bits',
    parameters: {
      CODEWORD: widest,
      WINDOW: behindBits + 8 * words,
      PREFIX: prefixBits,
      LENGTHS: `${4 * digits.length}'h${digits.join('')}`,
    },
    sources: decoderSources({}),
  };
}

export function packetGateProof(codeBytes: 1 | 2): Proof {
  return {
    top: 'packet_gate_proof',
    aspects,
    parameters: { BYTES: codeBytes },
    sources: decoderSources({ codeBytes, anyKeep: true, packet: 8 }),
  };
}
