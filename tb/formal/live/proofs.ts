// The proofs of what --live and --two-clocks add.
import type { Part } from '../../../gen/design.js';
import { droppingFifo, sourceGuard } from '../../../gen/fitted/live/stages.js';
import { openShape } from '../../../gen/fitted/writer/open-words.js';
import { fifo, type FifoShape } from '../../../gen/stream/fifo/fifo.js';
import { span } from '../../../model/arithmetic.js';
import { MARKER } from '../../../model/fitted/packets/format.js';
import { withFault } from '../../support/faults.js';
import { rendered } from '../proofs.js';
import type { Proof } from '../prover.js';

type FifoSize = Omit<FifoShape, 'layout'>;

/** Each clock becomes a signal that says whether it has an edge on this step. */
function stepped(part: Part): Record<string, string> {
  return Object.fromEntries(
    Object.entries(rendered(part)).map(([file, text]) => [
      file,
      text.replace(/@\(posedge (\w+)\)/g, '@($global_clock) if ($1)'),
    ]),
  );
}

/** A flip-flop may take either value of a bit that changed on the step before. */
const METASTABLE = `wire [WIDTH-1:0] is_late;
  reg [WIDTH-1:0] before_q = {WIDTH{1'b0}};
  wire [WIDTH-1:0] blurred = foreign ^ ((foreign ^ before_q) & is_late);
  always @($global_clock) before_q <= foreign;
  always @($global_clock) if (clk) {settled_q, crossing_q} <= {crossing_q, blurred};
  wire [63:0] probe = {before_q, crossing_q, settled_q};`;

/** With the wires through which the lemmas look inside. */
function probed(files: Record<string, string>, { depth, twoClocks }: FifoSize, bits: number) {
  const places = span(1, depth).map((back) => `memory[${depth - back}]`);
  const probes = `wire [63:0] probe = {${twoClocks ? 'next_count_q, ' : ''}read_at_q, has_word_q};
    wire [${depth * bits - 1}:0] contents = {${places.join(', ')}};
endmodule`;
  const sources = withFault(files, 'fifo', /^endmodule/m, probes);
  if (!twoClocks) return sources;
  const blurred = withFault(sources, 'synchronizer', /always .*foreign\};/, () => METASTABLE);
  return { ...blurred, 'macros.v': '`define TWO_CLOCKS\n' };
}

export function fifoProof(size: FifoSize): Proof {
  const { depth, twoClocks, grainBits = 0 } = size;
  const flags = { last: 'flag', error: 'flag', valid: 'flag', ready: 'flag' } as const;
  const word = Math.log2(depth) + 2;
  const sources = stepped(fifo('fifo', { ...size, grainBits, layout: { word, ...flags } }));
  return {
    top: 'fifo_proof',
    parameters: { BITS: Math.log2(depth), GRAIN: grainBits },
    sources: probed(sources, size, word + 2),
    aspects: [...(twoClocks ? ['handshake'] : []), 'words'],
    inductive: 'words',
    bounded: { aspect: 'ports', clocks: 40 },
  };
}

export function dropperProof({ twoClocks = false, guarded = false }): Proof {
  const plan = { bytes: 64, wordBytes: 4, depth: 16, live: true, twoClocks };
  const guard = guarded ? sourceGuard(1, '')[0] : undefined;
  const [dropper] = droppingFifo(openShape({ tailBits: 1 }, plan.wordBytes), plan, guard);
  return {
    top: 'dropper_proof',
    parameters: {
      TWO_CLOCKS: Number(twoClocks),
      GUARDED: Number(guarded),
      MARKER: Buffer.from(MARKER).readUInt16BE(),
    },
    sources: stepped(dropper),
    aspects: ['all'],
  };
}

/** With counters of 4 bits. */
export function guardProof(): Proof {
  const [guard] = sourceGuard(1, '');
  const context = { ...guard.context, frameBits: 4, debtBits: 4 };
  const sources = stepped({ ...guard, context });
  return { top: 'guard_proof', parameters: { MOST: 5 }, sources, aspects: ['all'] };
}
