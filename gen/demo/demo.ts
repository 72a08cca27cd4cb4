// The board demo: one side of a core between a UART receiver and transmitter, with SLIP framing.
import { bitsToHold } from '../../model/arithmetic.js';
import { UsageError } from '../../model/errors.js';
import type { Side, StreamTop } from '../design.js';
import { type GeneratedCore, sourcesOf } from '../generate.js';
import type { CoreOptions } from '../options.js';
import { dec } from '../spell.js';
import { boardFiles, type Demo, type DemoBoard, uartView, type UartView } from './board.js';

export const BAUD = 115_200;
/** The most bytes in a request: two iCE40 block RAMs. */
export const FRAME_LIMIT = 1024;
/** A power of two, and several times as long as any core works on its last input in silence. */
const QUIET_CLOCKS = 1024;

interface DemoView extends DemoBoard, UartView {
  core: string;
  top: StreamTop;
  resetLow: boolean;
  /** The timer's start for half a bit, as a literal. */
  halfBitWait: string;
  /** The request buffer: its bytes, and the widths of an address and of its two counts. */
  frameLimit: number;
  lastAddress: number;
  addressBits: number;
  countBits: number;
  bothCountsBits: number;
  /** The core takes several bytes a beat, so a gatherer feeds it. */
  gathers: boolean;
  keepAndLastBits: number;
  feed: Record<'link' | 'data' | 'keep', string>;
  /** The byte lanes of the core's output. */
  lastLane: number;
  laneBits: number;
  /** The core makes packets, so a joiner stands between it and the reply. */
  joinsPackets: boolean;
  replyLink: string;
  quietClocks: number;
  quietBits: number;
}

function demoView(
  board: DemoBoard,
  core: string,
  top: StreamTop,
  { resetLow = false, packet }: CoreOptions,
): DemoView {
  const uart = uartView(board, BAUD);
  const addressBits = bitsToHold(FRAME_LIMIT - 1);
  const gathers = top.inputBytes > 1;
  return {
    ...board,
    core,
    top,
    resetLow,
    ...uart,
    halfBitWait: dec(Math.floor(uart.bitClocks / 2) - 1, uart.timerBits),
    frameLimit: FRAME_LIMIT,
    lastAddress: FRAME_LIMIT - 1,
    addressBits,
    countBits: addressBits + 1,
    bothCountsBits: 2 * (addressBits + 1),
    gathers,
    keepAndLastBits: top.inputBytes + 1,
    feed: gathers
      ? { link: 'beat', data: 'beat_data', keep: 'beat_keep' }
      : { link: 'request', data: 'request_byte', keep: "1'b1" },
    lastLane: top.outputBytes - 1,
    laneBits: bitsToHold(top.outputBytes - 1),
    joinsPackets: packet !== undefined,
    replyLink: packet === undefined ? 'result' : 'joined',
    quietClocks: QUIET_CLOCKS,
    quietBits: bitsToHold(QUIET_CLOCKS),
  };
}

export function generateDemo(core: GeneratedCore, side: Side, board: DemoBoard): Demo {
  const { name, stream, options } = core.manifest;
  if (!stream) {
    throw new UsageError(
      `method ${options.method} has block cores only, and the demo carries frames; choose another method`,
    );
  }
  const top = `${name}_demo`;
  const view = demoView(board, `${name}_${side}`, stream[side], options);
  const templates = [
    'uart_receiver',
    'request_buffer',
    ...(view.gathers ? ['beat_gatherer'] : []),
    ...(view.joinsPackets ? ['packet_joiner'] : []),
    'reply_writer',
    'uart_transmitter',
    'top',
  ];
  const own = boardFiles(core, top, `--board ${board.name} --side ${side}`, templates, view);
  const smaller = 'try --arch serial, a smaller -n or --value-bits, or a larger board';
  return { top, sources: { ...sourcesOf(core, view.core), ...own }, smaller };
}
