// A frame without its end codeword, and the stage that adds it. A frame's end takes clocks; added this
// late, they can be hidden from the source by a buffer.
import { bitsToHold } from '../../../model/arithmetic.js';
import {
  codewordBits,
  type FittedCode,
  SEAL,
  symbolsOf,
} from '../../../model/fitted/frame/code.js';
import { stage } from '../../part.js';
import { bin, concat } from '../../spell.js';
import { type Payload, payloadOf } from '../../stream/fifo/payload.js';
import { type PipeStage, type PortLayout, portsOf } from '../../stream/pipeline.js';
import { givesWords, type WordShape, wordShape } from '../../stream/words.js';

/** With `last` come `place`, that of the frame's last bit from the word's top, and the end's `tail`. */
export interface OpenShape {
  wordBits: number;
  placeBits: number;
  tailBits: number;
}

export function openShape({ tailBits }: Pick<FittedCode, 'tailBits'>, bytes: number): OpenShape {
  const wordBits = 8 * bytes;
  return { wordBits, placeBits: bitsToHold(wordBits - 1), tailBits: Math.max(1, tailBits) };
}

export function openLayout({ wordBits, placeBits, tailBits }: OpenShape): PortLayout {
  const flags = { last: 'flag', error: 'flag', valid: 'flag', ready: 'flag' } as const;
  return { word: wordBits, place: placeBits, tail: tailBits, ...flags };
}

export interface EndCodeword {
  bits: number;
  codeword: string;
  hasTail: boolean;
}

/** `tail` names the signal that has the count of bytes. */
export function endCodeword(code: FittedCode, tail: string): EndCodeword {
  const [end] = symbolsOf(code, 'end');
  const hasTail = code.tailBits > 0;
  const fields = [bin(end.header.value, end.header.bits), ...(hasTail ? [tail] : [])];
  const codeword = concat([...fields, bin(SEAL.value, SEAL.bits)]);
  return { bits: codewordBits(end), codeword, hasTail };
}

interface CloserView extends OpenShape {
  payload: Payload;
  word: WordShape;
  addsSlack: boolean;
  end: EndCodeword;
  /** The end codeword within whole bytes, and a word with all that can spill out of it. */
  nudgedBits: number;
  heldBits: number;
  /** From this place on, the end needs another word; 0 if it always does. */
  spillsFrom: number;
  spillsTwice: boolean;
  /** Holds a place, the end and a byte; and as many bytes. */
  sumBits: number;
  countBits: number;
}

/** One that `addsSlack` takes a word while it is empty, even if its output is stalled. That is a slower path. */
export function frameCloser(
  code: FittedCode,
  wordBytes: number,
  { addsSlack }: { addsSlack: boolean },
): PipeStage {
  const open = openShape(code, wordBytes);
  const end = endCodeword(code, 's_tail');
  const sumBits = bitsToHold(open.wordBits + end.bits + 7);
  const view: CloserView = {
    ...open,
    payload: payloadOf(openLayout(open)),
    word: wordShape(wordBytes),
    addsSlack,
    end,
    nudgedBits: end.bits + 8,
    heldBits: open.wordBits + end.bits,
    spillsFrom: Math.max(0, open.wordBits - end.bits),
    spillsTwice: end.bits > open.wordBits,
    sumBits,
    countBits: sumBits - 3,
  };
  return {
    ...stage('fitted/writer/frame_closer', view, 1),
    takes: portsOf('s_', openLayout(open)),
    gives: givesWords(wordBytes),
  };
}
