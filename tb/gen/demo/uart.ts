// A host at a demo's pins: UART bits and SLIP, written here from their definitions.
import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { expect } from 'vitest';
import { span } from '../../../model/arithmetic.js';
import { buildSimulator } from '../../../sim/build.js';

export const [END, ESC, ESC_END, ESC_ESC] = [0xc0, 0xdb, 0xdc, 0xdd];
const BAUD = 115_200;

/** What a host does with the line, as [level, length in bits]; level 2 waits for a quiet demo. */
type Step = number[];

export const AWAIT_REPLY: Step[] = [[2, 40]];

export function uartBits(bytes: Iterable<number>, stopBit = 1): Step[] {
  const levels = (byte) => [0, ...span(0, 7).map((bit) => (byte >> bit) & 1), stopBit];
  return [...bytes].flatMap(levels).map((level) => [level, 1]);
}

export function slipBits(frame: Iterable<number>): Step[] {
  const escaped = (byte) => (byte === END ? [ESC, ESC_END] : byte === ESC ? [ESC, ESC_ESC] : byte);
  return uartBits([...[...frame].flatMap(escaped), END]);
}

export function request(frame: Iterable<number>): Step[] {
  return [...slipBits(frame), ...AWAIT_REPLY];
}

/** Reads bytes as a UART does, each with the LED's level in its stop bit. */
function receive(changes: number[][], bitClocks: number) {
  const bytes = [];
  let at = 0;
  const pinsAt = (clock: number) => {
    while (changes[at + 1]?.[0] <= clock) at++;
    return changes[at];
  };
  expect(changes[0][1], 'uart_tx at power-up').toBe(1);
  for (; at < changes.length; at++) {
    const [start, level] = changes[at];
    if (level === 1) continue;
    const bits = span(0, 9).map((bit) => {
      const [early, late] = [0.1, 0.9].map((part) => pinsAt(start + (bit + part) * bitClocks)[1]);
      if (early !== late) throw new Error(`uart_tx changes inside a bit, after clock ${start}`);
      return late;
    });
    expect([bits[0], bits[9]], 'start and stop bit').toEqual([0, 1]);
    const value = bits.slice(1, 9).reduce((byte, bit, place) => byte | (bit << place), 0);
    bytes.push({ value, led: changes[at][2] });
  }
  return bytes;
}

function repliesOf(bytes, ledActiveLow: boolean) {
  const replies = [];
  let frame = [];
  for (let at = 0; at < bytes.length; at++) {
    const { value, led } = bytes[at];
    if (value === END) {
      replies.push({ status: frame.pop(), bytes: frame, lit: (led === 0) === ledActiveLow });
      frame = [];
    } else {
      frame.push(value === ESC ? { [ESC_END]: END, [ESC_ESC]: ESC }[bytes[++at].value] : value);
    }
  }
  expect(frame, 'bytes after the last END').toEqual([]);
  return replies;
}

/** Returns a function that powers the board up, plays the steps and gives the replies. */
export async function connect({ top, sources }, board, build = {}) {
  const testbench = { 'pins.cpp': readFileSync(new URL('pins.cpp', import.meta.url), 'utf8') };
  const simulator = await buildSimulator({ top, sources, testbench, ...build });
  const bitClocks = (board.clockMhz * 1e6) / BAUD;
  return async (steps: Step[], hostSpeed = 1) => {
    let time = 0;
    const script = [[1, 10], ...steps].map(([level, bits]) => {
      const start = Math.round(time);
      time += (bits * bitClocks) / hostSpeed;
      return `${level} ${Math.round(time) - start}`;
    });
    const { stdout } = await execa(simulator, { input: script.join('\n'), lines: true });
    const changes = stdout.map((line) => line.split(' ').map(Number));
    return repliesOf(receive(changes, bitClocks), board.ledActiveLow);
  };
}

/** The reply that a well-sent request must get, by the model. */
export function replyTo(subject, side, frame: Uint8Array) {
  const { bytes, flagged } = subject.expected(side, frame);
  return { status: Number(flagged), bytes: bytes ? [...bytes] : expect.any(Array), lit: !flagged };
}
