// What --live adds to an encoder. Frames wait in the FIFO as the packer leaves them, and get their end,
// header and CRC after it. So a packet's end costs the source no clock, whatever its length.
import { MARKER, PACKET_HEADER_BYTES } from '../../../model/fitted/packets/format.js';
import type { Part } from '../../design.js';
import { stage } from '../../part.js';
import { fedLayout, fifo, toldBy } from '../../stream/fifo/fifo.js';
import { type Payload, payloadOf } from '../../stream/fifo/payload.js';
import { slackBuffer } from '../../stream/fifo/slack-buffer.js';
import { type PipeStage, portsOf, wireOf } from '../../stream/pipeline.js';
import { wordLayout } from '../../stream/words.js';
import { type OpenShape, openLayout } from '../writer/open-words.js';
import { CODE_FIFO, type FifoPlan } from './plan.js';

/** An iCE40's block RAM is no smaller. */
export const FRONT_DEPTH = 256;
/** Holds the packets that go by while the coder works off a full FIFO, at 512 clocks a word. */
const DEBT_BITS = 18;

const VALVE: Part = { module: 'packet_valve', template: 'fitted/live/packet_valve' };

interface GuardView {
  payload: Payload;
  frameBits: number;
  debtBits: number;
}

/** The guard, which tells `missed`, its FIFO, and a buffer that keeps the RAM's delay from the coder. */
export function sourceGuard(bytes: number, frameLeaves: string, depth = FRONT_DEPTH): PipeStage[] {
  const layout = wordLayout(8 * bytes);
  const store = fifo('source_fifo', { layout, depth, twoClocks: false });
  // The coder holds far fewer frames than the FIFO can.
  const frameBits = Math.log2(depth) + 2;
  const view: GuardView = { payload: payloadOf(layout), frameBits, debtBits: DEBT_BITS };
  const guard: PipeStage = {
    ...stage('fitted/live/source_guard', view, 1),
    parts: [VALVE],
    takes: portsOf('s_', layout),
    gives: portsOf('m_', fedLayout(layout)),
    tells: { missed: 'flag' },
    also: { ...toldBy(store, 'tight'), frame_leaves: frameLeaves },
  };
  return [guard, store, slackBuffer('source_buffer', layout, 2)];
}

interface DropperView extends OpenShape {
  payload: Payload;
  twoClocks: boolean;
  isGuarded: boolean;
  /** On top of a word, and the place of a header's last bit. */
  marker: bigint;
  headerPlace: number;
}

/** The packet dropper, and the FIFO of code. */
export function droppingFifo(open: OpenShape, plan: FifoPlan, guard?: PipeStage): PipeStage[] {
  const { depth, twoClocks } = plan;
  const layout = openLayout(open);
  const store = fifo(CODE_FIFO, { layout, depth, twoClocks, countsLosses: twoClocks });
  const view: DropperView = {
    ...open,
    payload: payloadOf(layout),
    twoClocks,
    isGuarded: guard !== undefined,
    marker: BigInt((MARKER[0] << 8) | MARKER[1]) << BigInt(open.wordBits - 8 * MARKER.length),
    headerPlace: 8 * PACKET_HEADER_BYTES - 1,
  };
  const dropper: PipeStage = {
    ...stage('fitted/live/packet_dropper', view, 1),
    parts: [VALVE],
    takes: portsOf('s_', layout),
    gives: portsOf('m_', fedLayout(layout)),
    tells: twoClocks ? { repaid: 'flag' } : {},
    also: {
      ...toldBy(store, 'tight', 'roomy', 'shallow'),
      ...(twoClocks && toldBy(store, 'flushes', 'closed', 'owes')),
      ...(guard && toldBy(guard, 'missed')),
      overflow: 'overflow',
    },
  };
  const counted = {
    link_offers: 'm_axis_tvalid',
    link_delivers: 'm_axis_tvalid && m_axis_tready && m_axis_tlast && !m_axis_tuser',
    repaid: wireOf(dropper, 'repaid'),
  };
  return [dropper, { ...store, also: { ...store.also, ...(twoClocks && counted) } }];
}

interface PieceCutterView extends OpenShape {
  payload: Payload;
  pieceBits: number;
  piecePlaceBits: number;
  /** Counts a word's pieces; 0 where it is one. */
  countBits: number;
}

/** Both widths are powers of two. */
export function pieceCutter(word: OpenShape, piece: OpenShape): PipeStage {
  const view: PieceCutterView = {
    ...word,
    payload: payloadOf(openLayout(word)),
    pieceBits: piece.wordBits,
    piecePlaceBits: piece.placeBits,
    countBits: word.placeBits - piece.placeBits,
  };
  return {
    ...stage('fitted/live/piece_cutter', view, 1),
    takes: portsOf('s_', openLayout(word)),
    gives: portsOf('m_', openLayout(piece)),
  };
}
