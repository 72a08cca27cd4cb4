// A C decoder with copies: the tables and the predictor for bits, around a loop of its own.
import { span } from '../../../../../model/arithmetic.js';
import { type CodeSymbol, codewordBits } from '../../../../../model/fitted/frame/code.js';
import { type CopiesCode, LONG_RUN } from '../../../../../model/fitted/kinds/copies/code.js';
import type { CopiesProfile } from '../../../../../model/fitted/kinds/copies/profile.js';
import type { KindInC } from '../../../c/kind-in-c.js';
import { cTable } from '../../../c/spell.js';
import { bitsInC } from '../../bits/c/blocks.js';
import { asBitsCode, asRun, type Family } from '../blocks.js';

/** Most copies take one step and one chunk. */
const STEP_EVENTS = 16;
const CHUNK_BYTES = 64;
/** With fewer, moving the window takes a noticeable share of the time. */
const LEAST_SPARE = 1024;

interface EventsView {
  window: number;
  spare: number;
  step: number;
  stepPlaces: number[];
  chunkBytes: number;
  /** Of the words of a chunk, and of the half that a run writes at a time. */
  copyOffsets: number[];
  runOffsets: number[];
  longRun: number;
  firstBlock: number;
  blockSymbols: number;
  tables: Record<string, string[]>;
}

/** The lines of a table of `half`, which reads the symbols of these kinds and passes over the others. */
function halves(byByte: (CodeSymbol | undefined)[], kinds: Family[], shortest: number): string[] {
  const fields = (symbol?: CodeSymbol): number[] => {
    if (!symbol || !('runClass' in symbol) || !kinds.includes(symbol.kind)) {
      return [0, 0, 63, 0, Number(symbol?.kind === 'repeat')];
    }
    const { kind, units, header, payloadBits } = symbol;
    const length = codewordBits(symbol);
    const added = units - (header.value << payloadBits);
    return [added, length, 63 - length, kind === 'distance' ? shortest : 0, 0];
  };
  return cTable(
    0,
    byByte.map((symbol) => `{${fields(symbol).join(', ')}}`),
    4,
  ).lines;
}

/** A predictor that only XORs with the sample before, where a block is whole samples. */
interface HeldView {
  bits: number;
  bytes: number;
  /** The sample that ends at `p`, and the bytes of `sample`. */
  before: string;
  spelt: string;
  reaches: number[];
}

function heldView({ n, taps, guesses }: CopiesProfile): HeldView | false {
  const [bits] = taps;
  if (guesses.join() !== '0,1' || bits % 8 !== 0 || n % bits !== 0) return false;
  const shifts = span(1, bits / 8).map((byte) => bits - 8 * byte);
  const shifted = (value: string, by: string, shift: number): string =>
    shift > 0 ? `${value} ${by} ${shift}` : value;
  return {
    bits,
    bytes: bits / 8,
    before: shifts.map((by) => shifted(`(uint32_t)p[-${by / 8 + 1}]`, '<<', by)).join(' | '),
    spelt: shifts.map((by) => `(uint8_t)(${shifted('sample', '>>', by)})`).join(', '),
    reaches: [bits, 2 * bits].filter((reach) => reach < n),
  };
}

const wordOffsets = (bytes: number): number[] => span(0, bytes / 8 - 1).map((word) => 8 * word);

export function copiesInC(code: CopiesCode, byByte: (CodeSymbol | undefined)[]): KindInC {
  const bits = bitsInC({ ...asBitsCode(code), symbols: code.symbols.map(asRun) }, byByte);
  const { window, matchLengths, runHeaderBits, maxRank } = code.profile;
  const events: EventsView = {
    window,
    spare: Math.max(LEAST_SPARE, window / 4),
    step: STEP_EVENTS,
    stepPlaces: span(1, STEP_EVENTS),
    chunkBytes: CHUNK_BYTES,
    copyOffsets: wordOffsets(CHUNK_BYTES),
    runOffsets: wordOffsets(CHUNK_BYTES / 2),
    longRun: LONG_RUN,
    firstBlock: runHeaderBits.length,
    blockSymbols: maxRank + 1,
    tables: {
      DISTANCE_OR_RUN_AT: halves(byByte, ['distance', 'run'], matchLengths[0]),
      REPEAT_AT: halves(byByte, ['repeat'], 0),
    },
  };
  const held = heldView(code.profile);
  const undoesPredictor = bits.undoesPredictor && !held;
  const files = ['bits/c/blocks', 'bits/c/words', 'copies/c/events'];
  return {
    ...bits,
    templates: [...files, ...(undoesPredictor ? ['bits/c/predictor'] : [])].map(
      (file) => `fitted/kinds/${file}.c.njk`,
    ),
    view: { ...bits.view, events, held },
    undoesPredictor,
    scratchBytes: 4 * (window + events.spare),
  };
}
