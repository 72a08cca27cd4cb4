// A bounded proof of the decoder's copy stage, on every input and from any contents of its RAM.
import { it } from 'vitest';
import { expander } from '../../gen/fitted/kinds/copies/decoder/copy-reader.js';
import type { EventShape } from '../../gen/fitted/kinds/copies/event.js';
import { expectProved, expectRefuted, rendered } from '../formal/proofs.js';
import type { Proof } from '../formal/prover.js';

/** Far smaller than any profile's. */
const TINY: EventShape = {
  ...{ n: 2, longRun: 2, shortBits: 1, leadBits: 2, bits: 4 },
  ...{ runBits: 3, repeatBits: 3, numberBits: 3, valueBits: 3 },
  ...{ window: 4, lastPlace: 3, placeBits: 2, tailBits: 0, endingBits: 1 },
};
const SHORTEST = 2;

const proof: Proof = {
  top: 'expander_proof',
  aspects: ['all'],
  bounded: { aspect: 'all', clocks: 12 },
  parameters: { SHORTEST },
  sources: rendered(expander({ event: TINY, hasGap: false }, SHORTEST)),
};

it('the expander gives the events that it should', () => expectProved(proof));

it.each([
  ['a bad distance that is not flagged', ['expander', 'm_bad', "1'b0"]],
  ['a stuck bit of a block', ['expander', 'm_unit', 'good | 2']],
])('a planted fault is found: %s', (_, fault) => expectRefuted(proof, 'all', fault));
