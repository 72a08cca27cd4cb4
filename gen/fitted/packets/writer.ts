// The encoder's side of packets: one part cuts the input into frames, and one wraps their code.
import { bitsToHold, span } from '../../../model/arithmetic.js';
import type { FittedProfile } from '../../../model/fitted/frame/profile.js';
import { MARKER, PACKET_ALIGNMENT } from '../../../model/fitted/packets/format.js';
import type { Stage } from '../../design.js';
import { stage } from '../../part.js';
import { concat, hex, top } from '../../spell.js';
import type { PipeStage } from '../../stream/pipeline.js';
import { DELAY } from '../../stream/stream.js';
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
  /** A header may come between frames, as the packet dropper sends one. */
  renumbers: boolean;
}

interface NarrowWriterView extends WriterView {
  /** Counts the words in four bytes. */
  phaseBits: number;
}

interface WideWriterView extends WriterView {
  /** The word's groups of four bytes. */
  quads: { index: number; bits: string }[];
  quadBits: number;
  /** The bits of a word below its first quad. */
  restBits: number;
  /** A last word longer than this pushes the CRC into another word; or some of itself too. */
  spillsAbove: number;
  carriesAbove: number;
  /** One step for each bit of the count of unused quads, with the bits that are left after it. */
  rewinds: { module: string; quads: number; leftBits: number }[];
  backBits: number;
  /** What waits for the CRC, and for how many clocks. */
  waitingBits: number;
  waits: number;
}

/** The width of the packet writer's words: the code bus's, or a little more. */
export function packetWordBytes(codeBytes: number): number {
  return codeBytes <= 2 ? codeBytes : PACKET_ALIGNMENT * Math.ceil(codeBytes / PACKET_ALIGNMENT);
}

function wideWriter(common: WriterView): Stage {
  const { word, wordBits } = common;
  const quads = word.bytes / PACKET_ALIGNMENT;
  const quadBits = word.lengthBits - 2;
  const backBits = bitsToHold(quads - 1);
  const rewinds = span(0, backBits - 1).map((bit) => ({
    module: `crc_rewind_${PACKET_ALIGNMENT << bit}`,
    quads: 1 << bit,
    leftBits: backBits - bit - 1,
  }));
  const view: WideWriterView = {
    ...common,
    crcWord: crcBytes('crc', PACKET_ALIGNMENT),
    quads: span(0, quads - 1).map((index) => ({ index, bits: top(32, wordBits, 32 * index) })),
    quadBits,
    restBits: wordBits - 32,
    spillsAbove: word.bytes - 2 * PACKET_ALIGNMENT,
    carriesAbove: word.bytes - PACKET_ALIGNMENT,
    rewinds,
    backBits,
    waitingBits: wordBits + quadBits + 2,
    waits: 1 + backBits,
  };
  return {
    ...stage('fitted/packets/wide_writer', view, 1 + view.waits, 'packet_writer'),
    parts: [DELAY, ...rewinds.map((step) => crcRewind(step.module, step.quads))],
  };
}

function narrowWriter(common: WriterView): Stage {
  const phaseBits = Math.log2(PACKET_ALIGNMENT / common.word.bytes);
  const view: NarrowWriterView = { ...common, phaseBits };
  return stage('fitted/packets/narrow_writer', view, 0, 'packet_writer');
}

/** For words of 1 or 2 bytes, or a multiple of 4. It gives one on every clock that it can. */
export function packetWriter(
  profile: FittedProfile,
  wordBytes: number,
  renumbers = false,
): PipeStage {
  const writer = (wordBytes > PACKET_ALIGNMENT ? wideWriter : narrowWriter)({
    word: wordShape(wordBytes),
    wordBits: 8 * wordBytes,
    marker: concat(MARKER.map((byte) => hex(byte, 8))),
    crcStart: crcRegisterStart(profile),
    crcWord: crcBytes('crc_q', Math.min(wordBytes, PACKET_ALIGNMENT)),
    renumbers,
  });
  const parts = [crcStep('crc_step', wordBytes), ...(writer.parts ?? [])];
  return onWords({ ...writer, parts }, wordBytes);
}
