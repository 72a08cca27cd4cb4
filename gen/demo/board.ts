// What the designs for a board share: its facts, the UART's timing, and how their files are written.
import { bitsToHold } from '../../model/arithmetic.js';
import { coreArguments } from '../command.js';
import type { GeneratedCore } from '../generate.js';
import { renderText, renderVerilog } from '../render.js';

/** What the Verilog needs to know of a board. */
export interface DemoBoard {
  name: string;
  clockMhz: number;
  ledActiveLow: boolean;
}

export interface Demo {
  top: string;
  /** Its Verilog files by name, the core's among them. */
  sources: Record<string, string>;
  /** What to try if it does not fit. */
  smaller: string;
}

/** With the start and the stop bit. */
export const UART_BITS_A_BYTE = 10;

export interface UartView {
  baud: number;
  bitClocks: number;
  /** The timer's start for a whole bit. */
  bitWait: number;
  timerBits: number;
}

export function uartView({ clockMhz }: DemoBoard, baud: number): UartView {
  const bitClocks = Math.round((clockMhz * 1e6) / baud);
  const bitWait = bitClocks - 1;
  return { baud, bitClocks, bitWait, timerBits: Math.max(1, bitsToHold(bitWait)) };
}

/** `templates` has the top module's last. `flags` are those of `bitstream` beside the core's. */
export function boardFiles(
  { manifest: { name, options } }: GeneratedCore,
  top: string,
  flags: string,
  templates: string[],
  view: object,
): Record<string, string> {
  const core = coreArguments(options, `${name}.profile.json`).join(' ');
  const command = `binomix bitstream ${flags} ${core} -o .`;
  return Object.fromEntries(
    templates.map((template) => {
      const self = template === templates.at(-1) ? top : `${top}_${template}`;
      const body = renderVerilog(`demo/${template}`, { ...view, name: top, self });
      return [`${self}.v`, renderText('folder/module.v', { command, isTop: false, body })];
    }),
  );
}
