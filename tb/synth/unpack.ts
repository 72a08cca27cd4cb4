// Simulates a bitstream itself: IceStorm turns it back into Verilog, with its pins named by the PCF.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect } from 'vitest';
import { coreArguments } from '../../gen/command.js';
import { generate } from '../../gen/generate.js';
import { subjectOf } from '../../sim/device.js';
import { readConstraints } from '../../synth/bitstream.js';
import { type Board, BOARDS, optionsForBoard } from '../../synth/boards.js';
import { TARGETS } from '../../synth/targets.js';
import { binomix, scratchFolder } from '../support/cli.js';
import { ice40Cells } from '../support/netlist.js';
import { connect, replyTo, request } from '../gen/demo/uart.js';

/** The Verilog of demo.bin in this folder. */
export async function unpacked(cwd: string, board: Board) {
  const pins = (await readConstraints(board)).match(/^set_io .*\n/gm);
  writeFileSync(join(cwd, 'pins.pcf'), pins.join('').replace(/-nowarn |-pullup yes /g, ''));
  await execa('iceunpack', ['demo.bin', 'demo.asc'], { cwd });
  const flags = ['-s', '-c', '-p', 'pins.pcf', '-d', TARGETS[board.target].part.package];
  const chip = await execa('icebox_vlog', [...flags, 'demo.asc'], { cwd });
  // It declares the ports a second time, which only the old style of module header allows.
  const text = chip.stdout.replace(/^module chip \((.*)\);/m, (_, ports: string) => {
    const declarations = ports.split(', ').map((port) => `${port};`);
    return `module chip (${ports.replace(/(in|out)put (\[.*?\] )?/g, '')});\n${declarations.join(' ')}`;
  });
  return { top: 'chip', sources: { 'cells.v': await ice40Cells(), 'chip.v': text } };
}

/** Builds a demo with the CLI, and expects the model's replies from it. Returns what was printed. */
export async function expectWorkingBitstream(name: string, side, options) {
  const board = BOARDS.find((known) => known.name === name);
  const cwd = scratchFolder();
  const args = [
    '--board',
    name,
    '--side',
    side,
    ...coreArguments(options, 'lean'),
    '-o',
    'demo.bin',
  ];
  const { stdout, stderr, exitCode } = await binomix(['bitstream', ...args], { cwd });
  expect(exitCode, stderr).toBe(0);
  expect(Number(/timing met: ([\d.]+) MHz/.exec(stdout)[1])).toBeGreaterThan(board.clockMhz);

  const talk = await connect(await unpacked(cwd, board), board);

  const subject = subjectOf(generate(optionsForBoard(board, options)));
  const data = Uint8Array.of(0, 1, 0, 0, 0xc0, 0xdb, 0x5a, 0x37);
  const frame = side === 'encoder' ? data : subject.expected('encoder', data).bytes;
  const frames = [frame, frame.slice(0, -4)];
  expect(await talk(frames.flatMap(request))).toEqual(
    frames.map((bytes) => replyTo(subject, side, bytes)),
  );
  return stdout;
}
