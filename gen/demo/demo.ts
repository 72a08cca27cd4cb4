// The board demo: one side of a core between a UART receiver and transmitter, with SLIP framing.
import { bitsToHold } from '../../model/arithmetic.js';
import { UsageError } from '../../model/errors.js';
import { coreArguments } from '../command.js';
import type { Side, StreamTop } from '../design.js';
import { type GeneratedCore, sourcesOf } from '../generate.js';
import type { CoreOptions } from '../options.js';
import { renderText, renderVerilog } from '../render.js';
import { dec } from '../spell.js';

export const BAUD = 115_200;
/** The most bytes in a request: two iCE40 block RAMs. */
export const FRAME_LIMIT = 1024;
/** A power of two, and several times as long as any core works on its last input in silence. */
const QUIET_CLOCKS = 1024;

/** What the demo's Verilog needs to know of a board. */
export interface DemoBoard {
  name: string;
  clockMhz: number;
  ledActiveLow: boolean;
}

export interface Demo {
  top: string;
  /** Its Verilog files by name, the core's among them. */
  sources: Record<string, string>;
}

interface DemoView extends DemoBoard {
  core: string;
  top: StreamTop;
  resetLow: boolean;
  baud: number;
  bitClocks: number;
  /** The timer's start for a whole bit, and as a literal, for half of one. */
  bitWait: number;
  halfBitWait: string;
  timerBits: number;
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
  const bitClocks = Math.round((board.clockMhz * 1e6) / BAUD);
  const timerBits = bitsToHold(bitClocks - 1);
  const addressBits = bitsToHold(FRAME_LIMIT - 1);
  const gathers = top.inputBytes > 1;
  return {
    ...board,
    core,
    top,
    resetLow,
    baud: BAUD,
    bitClocks,
    bitWait: bitClocks - 1,
    halfBitWait: dec(Math.floor(bitClocks / 2) - 1, timerBits),
    timerBits,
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
  const command = [
    `binomix bitstream --board ${board.name} --side ${side}`,
    ...coreArguments(options, `${name}.profile.json`),
    '-o .',
  ].join(' ');
  const file = (template: string, self = `${top}_${template}`): [string, string] => {
    const body = renderVerilog(`demo/${template}`, { ...view, name: top, self });
    return [`${self}.v`, renderText('folder/module.v', { command, isTop: false, body })];
  };
  const own = [
    file('uart_receiver'),
    file('request_buffer'),
    ...(view.gathers ? [file('beat_gatherer')] : []),
    ...(view.joinsPackets ? [file('packet_joiner')] : []),
    file('reply_writer'),
    file('uart_transmitter'),
    file('top', top),
  ];
  return { top, sources: { ...sourcesOf(core, view.core), ...Object.fromEntries(own) } };
}
