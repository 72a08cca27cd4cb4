// How the beats of the code bus become the words of the bit window.
import { bitsToHold, span } from '../../../model/arithmetic.js';
import { longestCodeword } from '../../../model/fitted/frame/code.js';
import { PACKET_ALIGNMENT } from '../../../model/fitted/packets/format.js';
import { stage } from '../../part.js';
import { fill, top, widen } from '../../spell.js';
import type { PipeStage } from '../../stream/pipeline.js';
import { powerOfTwoFrom, SKID_BUFFER } from '../../stream/stream.js';
import { givesWords, takesChunks } from '../../stream/words.js';
import type { FittedShape } from '../shape.js';

/**
 * The window's cost grows with its word, and one that holds any codeword is enough. It must also
 * divide a packet, whose last bytes would otherwise wait for later input.
 */
export function wordBytesOf({ code, codeBytes, packet }: FittedShape): number {
  const most = packet === undefined ? codeBytes : Math.min(codeBytes, PACKET_ALIGNMENT);
  return powerOfTwoFrom(Math.min(most, longestCodeword(code) / 8));
}

interface WordSplitterView {
  fromBytes: number;
  toBytes: number;
  fromLengthBits: number;
  toLengthBits: number;
  indexBits: number;
  pieces: string[];
  /** The bytes before this piece, and the width of a count of the others. */
  before: string;
  restBits: number;
  heldBits: number;
}

/** For pieces of a power of two. */
export function wordSplitter(module: string, fromBytes: number, toBytes: number): PipeStage {
  const count = Math.ceil(fromBytes / toBytes);
  const indexBits = Math.max(1, bitsToHold(count - 1));
  const beforeBits = indexBits + Math.log2(toBytes);
  const restBits = beforeBits + 1;
  const pieces = span(0, count - 1).map((index) => {
    const bits = 8 * Math.min(toBytes, fromBytes - index * toBytes);
    return fill(`s_chunk${top(bits, 8 * fromBytes, 8 * index * toBytes)}`, bits, 8 * toBytes);
  });
  const view: WordSplitterView = {
    fromBytes,
    toBytes,
    fromLengthBits: bitsToHold(fromBytes),
    toLengthBits: bitsToHold(toBytes),
    indexBits,
    pieces,
    before: widen(fill('index_q', indexBits, beforeBits), beforeBits, restBits),
    restBits,
    heldBits: 8 * toBytes + bitsToHold(toBytes) + 2,
  };
  const splitter = stage('fitted/reader/word_splitter', view, SKID_BUFFER.latency, module);
  return {
    ...splitter,
    parts: [SKID_BUFFER],
    takes: takesChunks(8 * fromBytes),
    gives: givesWords(toBytes),
  };
}
