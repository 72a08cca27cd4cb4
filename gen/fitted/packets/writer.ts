// The encoder's side of packets: one part cuts the input into frames, and one wraps their code.
import { bitsToHold, span } from '../../../model/arithmetic.js';
import type { Header } from '../../../model/bits/prefix-code.js';
import { LEAD } from '../../../model/fitted/frame/code.js';
import type { FittedProfile } from '../../../model/fitted/frame/profile.js';
import {
  MARKER,
  PACKET_ALIGNMENT,
  PACKET_HEADER_BYTES,
} from '../../../model/fitted/packets/format.js';
import { stage } from '../../part.js';
import { concat, hex, top } from '../../spell.js';
import type { PipeStage } from '../../stream/pipeline.js';
import { onWords, type WordShape, wordShape } from '../../stream/words.js';
import { crcBytes, crcRegisterStart, crcRewind, crcStep } from './crc.js';

interface CutterView {
  word: WordShape;
  packetBytes: number;
  /** Counts a packet's words up to the one before its last; 0 where a packet is one word. */
  countBits: number;
  beforeLast: number;
}

export function packetCutter(packetBytes: number, wordBytes: number): PipeStage {
  const words = packetBytes / wordBytes;
  const view: CutterView = {
    word: wordShape(wordBytes),
    packetBytes,
    countBits: bitsToHold(words - 1),
    beforeLast: words - 2,
  };
  return onWords(stage('fitted/packets/packet_cutter', view, 0), wordBytes);
}

interface WriterView {
  word: WordShape;
  wordBits: number;
  marker: string;
  crcStart: number;
  /** The CRC's first word, or all of it, in the packet's order of bytes. */
  crcWord: string;
}

interface NarrowWriterView extends WriterView {
  /** Counts the words in four bytes. */
  phaseBits: number;
}

interface WideWriterView extends WriterView {
  /** The word's groups of four bytes. */
  quads: { index: number; bits: string }[];
  quadBits: number;
}

export interface PacketWriter {
  stage: PipeStage;
  /** The width of its words: the code bus's, or a little more. */
  wordBytes: number;
  /** What the frames that it takes must start with. */
  lead: Header;
  /** What it adds to its latency for a frame of this many bits, if they fit one word. */
  emptyFrameClocks(bits: number): number;
}

export function packetWriter(profile: FittedProfile, codeBytes: number): PacketWriter {
  const quads = Math.ceil(codeBytes / PACKET_ALIGNMENT);
  const wordBytes = codeBytes <= 2 ? codeBytes : quads * PACKET_ALIGNMENT;
  const wordBits = 8 * wordBytes;
  const common: WriterView = {
    word: wordShape(wordBytes),
    wordBits,
    marker: concat(MARKER.map((byte) => hex(byte, 8))),
    crcStart: crcRegisterStart(profile),
    crcWord: crcBytes('crc_q', Math.min(wordBytes, PACKET_ALIGNMENT)),
  };
  const step = crcStep('crc_step', wordBytes);
  if (quads === 1) {
    const view: NarrowWriterView = {
      ...common,
      phaseBits: Math.log2(PACKET_ALIGNMENT / wordBytes),
    };
    const narrow = stage('fitted/packets/narrow_writer', view, 0, 'packet_writer');
    return {
      stage: onWords({ ...narrow, parts: [step] }, wordBytes),
      wordBytes,
      lead: LEAD,
      emptyFrameClocks: () => 0,
    };
  }
  const view: WideWriterView = {
    ...common,
    quads: span(0, quads - 1).map((index) => ({ index, bits: top(32, wordBits, 32 * index) })),
    quadBits: common.word.lengthBits - 2,
  };
  const wide = stage('fitted/packets/wide_writer', view, 1, 'packet_writer');
  return {
    stage: onWords({ ...wide, parts: [step, crcRewind('crc_rewind')] }, wordBytes),
    wordBytes,
    lead: { value: LEAD.value, bits: 8 * PACKET_HEADER_BYTES + LEAD.bits },
    emptyFrameClocks(bits) {
      const unusedQuads = quads - Math.ceil(bits / 32);
      return unusedQuads > 0 ? 1 + unusedQuads : 0;
    },
  };
}
