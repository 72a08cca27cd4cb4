import { bitsToHold } from '../../model/arithmetic.js';
import { counted } from '../../model/wording.js';
import { type PipeStage, portsOf } from './pipeline.js';
import { powerOfTwoFrom, unitName } from './stream.js';
import { takesChunks, wordLayout } from './words.js';

export interface PackerShape {
  /** The first sentence of the module's header. */
  purpose: string;
  chunkBits: number;
  wordBits: number;
  /** Lengths count units of this many bits: 1, 2, 4 or 8. */
  unit: number;
  /** Set where every chunk but a frame's last is `chunkBits` long, which shrinks the shifter. */
  fullChunks?: boolean;
  /** Adds s_error and m_error, which travel with `last`. */
  withError?: boolean;
}

/** One stage of the shifter, which moves by `count` bits of the offset. */
interface ShiftView {
  field: string;
  count: number;
  /** The width of the distance in bits. */
  width: number;
}

interface PackerView extends PackerShape {
  withError: boolean;
  unitName: string;
  chunkRule: string;
  wordUnits: number;
  /** The word is no power of two, so a stage ahead of the loop divides each length by it. */
  splitsLength: boolean;
  /** The signals of the chunk that enters the offset loop. */
  next: Record<'chunk' | 'last' | 'error' | 'valid', string>;
  offsetBits: number;
  inLengthBits: number;
  outLengthBits: number;
  totalBits: number;
  wordCountBits: number;
  bufferBits: number;
  fine: ShiftView | false;
  coarse: ShiftView | false;
  secondWord: string;
  /** The bits of a word count that say "two or more". */
  pastOneWord: string;
}

/** Packs chunks of varying length into words: the bit packer, and every gearbox. A pipeline takes one only `withError`. */
export function packer(module: string, shape: PackerShape): PipeStage {
  const { chunkBits, wordBits, unit, fullChunks = false, withError = false } = shape;
  const chunkUnits = chunkBits / unit;
  const wordUnits = wordBits / unit;
  const commonUnits = chunkUnits | wordUnits;
  const offsetBits = Math.max(1, bitsToHold(wordUnits - 1));
  // With full chunks, the offset's bits below the two widths' common power of two stay zero.
  const lowestBit = fullChunks ? bitsToHold(commonUnits & -commonUnits) - 1 : 0;
  const movingBits = Math.max(0, bitsToHold(wordUnits - 1) - lowestBit);
  const coarseBits = Math.floor(movingBits / 2);
  const shift = (low: number, count: number): ShiftView | false =>
    count > 0 && {
      field: `offset_q[${low + count - 1}:${low}]`,
      count,
      width: low + count + Math.log2(unit),
    };
  const mostWords = Math.ceil((wordUnits - 1 + chunkUnits) / wordUnits);
  const splitsLength = powerOfTwoFrom(wordUnits) !== wordUnits;
  const entering = (field: string): string => (splitsLength ? `split_${field}_q` : `s_${field}`);
  const wordCountBits = Math.max(2, bitsToHold(mostWords));
  const bufferBits = Math.max(2, mostWords) * wordBits;
  const context: PackerView = {
    ...shape,
    withError,
    unitName: unitName(unit),
    chunkRule: `Bits past a chunk's length must be zero${fullChunks ? ', and only a last chunk may be short' : ''}.`,
    next: {
      chunk: entering('chunk'),
      last: entering('last'),
      error: entering('error'),
      valid: entering('valid'),
    },
    wordUnits,
    offsetBits,
    splitsLength,
    inLengthBits: bitsToHold(chunkUnits),
    outLengthBits: bitsToHold(wordUnits),
    totalBits: Math.max(2, bitsToHold(wordUnits + chunkUnits)),
    wordCountBits,
    bufferBits,
    secondWord: `buffer_q[${bufferBits - wordBits - 1}:${bufferBits - 2 * wordBits}]`,
    pastOneWord: `[${wordCountBits - 1}:1]`,
    fine: shift(lowestBit, movingBits - coarseBits),
    coarse: shift(lowestBit + movingBits - coarseBits, coarseBits),
  };
  return {
    module,
    template: 'stream/packer',
    context,
    latency: splitsLength ? 4 : 3,
    takes: takesChunks(chunkBits, unit),
    gives: portsOf('m_', wordLayout(wordBits, unit)),
  };
}

/** Turns words of one number of bytes into words of another. There is none between equal widths. */
export function gearbox(module: string, fromBytes: number, toBytes: number): PipeStage | undefined {
  if (fromBytes === toBytes) return undefined;
  return packer(module, {
    purpose: `Gearbox: turns words of ${counted(fromBytes, 'byte')} into words of ${toBytes}.`,
    chunkBits: 8 * fromBytes,
    wordBits: 8 * toBytes,
    unit: 8,
    fullChunks: true,
    withError: true,
  });
}
