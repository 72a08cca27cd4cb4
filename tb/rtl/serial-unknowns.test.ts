// Verilator knows only 0 and 1. Under Icarus, registers start as X, and so do unused inputs.
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { SIDES } from '../../gen/design.js';
import { generate, sourcesOf } from '../../gen/generate.js';
import { span } from '../../model/arithmetic.js';
import { encodeFrame } from '../../model/binomial/coders.js';
import { schemeTable } from '../../model/binomial/scheme.js';
import { binomialScheme } from '../../gen/options.js';
import { ADAPTER, blockAdapter, packRecords } from '../../sim/block-records.js';
import { subjectOf } from '../../sim/device.js';
import { inScratchFolder, writeFiles } from '../../tools/folders.js';
import { testProfile } from '../support/binomial-checks.js';
import { blocksOfEveryWeight, blocksToBytes, damagedFrames } from '../support/binomial-frames.js';

/** Each beat as binary digits: tlast, tkeep, tdata. */
function beatsOf(frame: Uint8Array, width: number) {
  const count = Math.max(1, Math.ceil(frame.length / width));
  return span(0, count - 1).map((beat) => {
    const lanes = span(1, width).map((lane) => frame.at((beat + 1) * width - lane));
    const keep = lanes.map((byte) => Number(byte !== undefined));
    const data = lanes.map((byte) => byte?.toString(2).padStart(8, '0') ?? 'xxxxxxxx');
    return [Number(beat === count - 1), ...keep, ...data].join('');
  });
}

/** Prints each output frame on a line: its bytes in hex, then its flag. */
const bench = (module, { inputBytes, outputBytes }, beats: number, frames: number) => `
module bench;
  reg clk = 0, rst = 1, offers = 0, takes = 0;
  reg [${9 * inputBytes}:0] beats [0:${beats - 1}];
  integer sent = 0, received = 0, lane;
  wire valid = offers && sent < ${beats};
  wire [${9 * inputBytes}:0] beat = valid ? beats[sent] : {${9 * inputBytes + 1}{1'bx}};
  wire [${8 * outputBytes - 1}:0] data;
  wire [${outputBytes - 1}:0] keep;
  wire ready, gives, last, user;
  ${module} core (clk, rst, beat[0 +: ${8 * inputBytes}], beat[${8 * inputBytes} +: ${inputBytes}],
    valid, ready, beat[${9 * inputBytes}], data, keep, gives, takes, last, user);
  initial $readmemb("beats", beats);
  always #1 clk = !clk;
  always @(posedge clk) begin
    rst <= 0;
    takes <= $random;
    if (!rst && (ready || !offers)) offers <= $random;
    if (valid && ready) sent <= sent + 1;
    if (!rst && gives && takes) begin
      for (lane = 0; lane < ${outputBytes}; lane = lane + 1) if (keep[lane]) $write("%h", data[8 * lane +: 8]);
      if (last) $display(" %b", user);
      received <= received + last;
    end
    if (!rst && ^{ready, gives, gives ? {keep, last, user} : 1'b0} === 1'bx) begin
      $display("x in a handshake");
      $finish(0);
    end
    if (received == ${frames} || $time > 2000000) $finish(0);
  end
endmodule`;

async function expectNoUnknowns(core, side, frames: Uint8Array[], blockLevel: boolean) {
  const { name, stream, block } = core.manifest;
  const adapter = blockLevel && blockAdapter(name, block, side);
  const top = adapter ? adapter.top : stream[side];
  const module = `${name}_${blockLevel ? 'block_' : ''}${side}`;
  const beats = frames.flatMap((frame) => beatsOf(frame, top.inputBytes));
  const sources = {
    ...sourcesOf(core, module),
    ...(adapter && { 'adapter.v': adapter.source }),
    'bench.v': bench(adapter ? ADAPTER : module, top, beats.length, frames.length),
  };
  const { stdout } = await inScratchFolder(async (cwd) => {
    await writeFiles(cwd, { ...sources, beats: beats.join('\n') });
    await execa('iverilog', ['-g2001', '-o', 'bench', ...Object.keys(sources)], { cwd });
    return execa('vvp', ['-n', 'bench'], { cwd });
  });
  const subject = subjectOf(core, blockLevel);
  const expected = frames.map((frame) => {
    const { bytes } = subject.expected(side, frame);
    return bytes ? `${Buffer.from(bytes).toString('hex')} 0` : expect.stringMatching(/^[\da-f]* 1$/);
  });
  expect(stdout.split('\n'), module).toEqual(expected);
}

describe('serial cores under Icarus, after one clock of reset', () => {
  it.each([
    { method: 'ev', n: 31, dataBytes: 1, codeBytes: 1 },
    { method: 'be', n: 12, dataBytes: 3, codeBytes: 2 },
    { n: 9, profile: testProfile(9, 130) },
    { method: 'e', n: 9, k: 2 },
    { method: 'b', n: 6, k: 4 },
  ])('give no X: $method n = $n', async (options) => {
    const core = generate({ ...options, arch: 'serial' });
    const table = schemeTable(binomialScheme(options));
    const blocks = blocksOfEveryWeight(table.n, 1);
    const records = packRecords(
      core.manifest.block,
      blocks.map((value) => ({ value, length: 0, error: false })),
    );
    const codewords = subjectOf(core, true).expected('encoder', records).bytes;
    await expectNoUnknowns(core, 'encoder', [records], true);
    await expectNoUnknowns(core, 'decoder', [codewords], true);
    if (!core.manifest.stream) return;

    const data = [new Uint8Array(0), blocksToBytes(table.n, blocks), Uint8Array.of(1)];
    const damaged = damagedFrames(table, 10).filter((_, index) => index % 40 === 0);
    const frames = { encoder: data, decoder: [...data.map((d) => encodeFrame(table, d)), ...damaged] };
    for (const side of SIDES) await expectNoUnknowns(core, side, frames[side], false);
  });
});
