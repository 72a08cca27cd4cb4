// The board demo: one side of a core between a UART receiver and transmitter, with SLIP framing.
import { bitsToHold } from '../../model/arithmetic.js';
import { UsageError } from '../../model/errors.js';
import { coreArguments } from '../command.js';
import type { Side } from '../design.js';
import { type GeneratedCore, sourcesOf } from '../generate.js';
import { renderText, renderVerilog } from '../render.js';

export const BAUD = 115_200;
/** The most bytes in a request: two iCE40 block RAMs. */
export const FRAME_LIMIT = 1024;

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

export function generateDemo(core: GeneratedCore, side: Side, board: DemoBoard): Demo {
  const { name, stream, options } = core.manifest;
  if (!stream) {
    throw new UsageError(
      `method ${options.method} has block cores only, and the demo carries frames; choose another method`,
    );
  }
  const top = `${name}_demo`;
  const bitClocks = Math.round((board.clockMhz * 1e6) / BAUD);
  const context = {
    ...board,
    core: `${name}_${side}`,
    top: stream[side],
    resetLow: options.resetLow ?? false,
    baud: BAUD,
    bitClocks,
    bitWait: bitClocks - 1,
    halfBitWait: Math.floor(bitClocks / 2) - 1,
    timerBits: bitsToHold(bitClocks - 1),
    frameLimit: FRAME_LIMIT,
    addressBits: bitsToHold(FRAME_LIMIT - 1),
    laneBits: bitsToHold(stream[side].outputBytes - 1),
  };
  const command = [
    `binomix bitstream --board ${board.name} --side ${side}`,
    ...coreArguments(options, `${name}.profile.json`),
    '-o .',
  ].join(' ');
  const file = (template: string, self = `${top}_${template}`): [string, string] => {
    const body = renderVerilog(`demo/${template}`, { ...context, self });
    return [`${self}.v`, renderText('folder/module.v', { command, body })];
  };
  const own = [
    file('uart_receiver'),
    file('request_buffer'),
    ...(stream[side].inputBytes > 1 ? [file('beat_gatherer')] : []),
    file('reply_writer'),
    file('uart_transmitter'),
    file('top', top),
  ];
  return { top, sources: { ...sourcesOf(core, context.core), ...Object.fromEntries(own) } };
}
