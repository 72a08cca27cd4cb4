import { bitsToHold, span } from '../../../../../model/arithmetic.js';
import type { Header } from '../../../../../model/bits/prefix-code.js';
import { codewordBits, symbolsOf } from '../../../../../model/fitted/frame/code.js';
import { escapeBits, type SamplesCode } from '../../../../../model/fitted/kinds/samples/code.js';
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { bin, concat, dec, downTo, fit, widen } from '../../../../spell.js';
import { type Chunk, chunkOf } from '../../../writer/joiner.js';
import { type Shifter, shifter } from '../../../writer/shifter.js';
import {
  FEWEST_LENGTH_BITS,
  sampleShape,
  type SampleShape,
  signExtended,
  wrapped,
} from '../sample-shape.js';

/** The bit length and the offset take a clock each; then the run counter can be told. */
export const CLOCKS_TO_RUN = 2;
const SHIFT_CLOCKS = 2;
const LATENCY = CLOCKS_TO_RUN + 1 + SHIFT_CLOCKS;
/** Every offset with a symbol fits this many bits, with its sign. */
const NEAR_BITS = 4;

/** A prefix and its length; for an offset, also whether it has a symbol. */
interface Row {
  fields: string[];
  meaning: string;
}

interface MissCoderView extends SampleShape {
  latency: number;
  runClocks: number;
  /** The clocks from the input to the step that makes the codeword. */
  lastClock: number;
  chunk: Chunk;
  leadingOnes: { at: number; length: number }[];
  wideOffset: string;
  isFar: string;
  prefixBits: number;
  prefixLengthBits: number;
  offsets: (Row & { label: string })[];
  escapes: Row[];
  distanceBits: number;
  shifter: Shifter;
  raw: { codeword: string; length: number } | false;
}

const literal = ({ value, bits }: Header): string => bin(value, bits);

/** `signals` make `bits` bits together. */
function prefixFields(signals: string, bits: number, prefixBits: number): string[] {
  return [widen(signals, bits, prefixBits), dec(bits, bitsToHold(prefixBits))];
}

function offsetRows(code: SamplesCode, prefixBits: number): MissCoderView['offsets'] {
  const rows = symbolsOf(code, 'offset').map(({ offset, header }) => ({
    label: bin(wrapped(offset, NEAR_BITS), NEAR_BITS),
    fields: [...prefixFields(literal(header), header.bits, prefixBits), "1'b1"],
    meaning: `offset ${offset}`,
  }));
  const none = [dec(0, prefixBits), dec(0, bitsToHold(prefixBits)), "1'b0"];
  return [...rows, { label: 'default', fields: none, meaning: 'too far' }];
}

export function missCoder(code: SamplesCode): { stage: Stage; chunk: Chunk } {
  const shape = sampleShape(code);
  const { missBits, level } = shape;
  const fieldBits = escapeBits(code.profile);
  const escapes = symbolsOf(code, 'escape');
  const [raw] = symbolsOf(code, 'raw');
  const prefixBits = Math.max(
    ...symbolsOf(code, 'offset').map(({ header }) => header.bits),
    ...escapes.map(({ header }) => header.bits + fieldBits),
  );
  const chunk = chunkOf(span(1, Math.max(prefixBits + missBits - 1, raw ? codewordBits(raw) : 0)));
  // The narrowest misses get a distance as wide as their length, so each step has a bit of it.
  const farthest = Math.max(missBits - 1, 2 ** (FEWEST_LENGTH_BITS - 1));
  const field = fit('late_length_q', level.bits, fieldBits);
  const signs = `offset_q${downTo(level.signedBits, NEAR_BITS - 1)}`;
  const view: MissCoderView = {
    ...shape,
    latency: LATENCY,
    runClocks: CLOCKS_TO_RUN,
    lastClock: LATENCY - 1,
    chunk,
    leadingOnes: span(1, missBits)
      .reverse()
      .map((length) => ({ at: length - 1, length })),
    wideOffset: signExtended('offset', level.signedBits, level.totalBits),
    isFar: `(|${signs} && !(&${signs}))`,
    prefixBits,
    prefixLengthBits: bitsToHold(prefixBits),
    offsets: offsetRows(code, prefixBits),
    escapes: escapes.map(({ header, side }) => ({
      fields: prefixFields(concat([literal(header), field]), header.bits + fieldBits, prefixBits),
      meaning: side,
    })),
    distanceBits: bitsToHold(farthest),
    shifter: shifter({ name: 'prefix_q', bits: prefixBits }, farthest, SHIFT_CLOCKS),
    raw: raw !== undefined && {
      codeword: widen(
        concat([literal(raw.header), 'late_miss', 'late_low']),
        codewordBits(raw),
        chunk.bits,
      ),
      length: codewordBits(raw),
    },
  };
  return { stage: stage('fitted/kinds/samples/encoder/miss_coder', view, LATENCY), chunk };
}
