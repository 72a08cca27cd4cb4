import { grouped } from '../../../../model/wording.js';
import { delayLineFact } from '../../../parts/cost/memory.js';
import type { KindFacts } from '../../shape.js';
import { bitsFacts } from '../bits/facts.js';
import { asBitsShape, type CopiesShape } from './blocks.js';
import { copyRams } from './cost.js';

/** The matcher's clocks to turn to a distance, and to turn back from one that fails. */
const TURN_CLOCKS = 3;

export function copiesFacts(shape: CopiesShape): KindFacts {
  const { code, arch } = shape;
  const { probes, n, window, matchLengths } = code.profile;
  const { encoder, decoder, memory } = bitsFacts(asBitsShape(shape));
  const skips = arch === 'skip';
  const rams = `iCE40 RAMs: ${copyRams(code, 'encoder')} in the encoder, ${copyRams(code, 'decoder')} in the decoder`;
  const own = delayLineFact(`the window of ${grouped(window)} events and its tables (${rams})`);
  // At worst every table offers a copy for every block, and each fails at its last event.
  const worstClocks = matchLengths.reduce((all, length) => all + length - 1 + 2 * TURN_CLOCKS, 1);
  return {
    name: `${probes > 0 ? `logic${probes}` : `copies${n}`}${skips ? '_skip' : ''}`,
    encoder: {
      ...encoder,
      pace: `${encoder.pace}; a queue evens out the ${TURN_CLOCKS} clocks that each new copy takes`,
      isSteady: false,
      worstBytes: code.unitBytes / worstClocks,
    },
    decoder: skips
      ? { ...decoder, pace: 'a codeword or a copied event a clock, and a beat a clock in a run' }
      : decoder,
    memory: memory === 'none' ? own : `${own}; ${memory}`,
    warnings: [],
  };
}
