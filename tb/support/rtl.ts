import { execa } from 'execa';
import { expect } from 'vitest';
import type { Demo } from '../../gen/demo/board.js';
import { type GeneratedCore, sourcesOf } from '../../gen/generate.js';
import { compareWithModel, expectationsOf } from '../../sim/compare.js';
import type { InputFrame } from '../../sim/drive.js';
import { inScratchFolder, writeFiles } from '../../tools/folders.js';
import { expectKeepRules } from './keeps.js';

/** Ways to treat a core, each of which must leave its output the same. */
export const TRAFFIC = {
  'at full rate': {},
  'with random stalls on both sides': { inputStall: 0.3, outputStall: 0.3, emptyLastBeat: 0.5 },
  'with a slow source': { inputStall: 0.8, emptyLastBeat: 0.5 },
  'with a slow sink': { outputStall: 0.8 },
  'with a sink that waits for tvalid': { readyAfterValid: true, outputStall: 0.5 },
  'with a long stall on each last beat': { holdLastBeat: 150 },
  'with each frame alone in the core': { isolate: true, emptyLastBeat: 1 },
  'with resets in mid-frame': { resets: 60, resetChance: 0.01, outputStall: 0.3 },
  'with long resets, which the source leaves first': {
    resets: 20,
    resetChance: 0.01,
    resetClocks: 4,
  },
};

/** Runs frames through a device, expects what the model says, and returns the output frames. */
export async function expectModel(device, frames: InputFrame[], options = {}) {
  const { outputs, mismatch } = await compareWithModel(device, frames, options);
  expect(mismatch, `${device.module} with ${JSON.stringify(options)}`).toBeUndefined();
  return outputs;
}

/** As `expectModel`, under every kind of traffic and of tkeep, with other random registers each time. */
export async function expectModelInAnyTraffic(device, frames: Uint8Array[]) {
  const expected = expectationsOf(device, frames);
  for (const [seed, [name, traffic]] of Object.entries(TRAFFIC).entries()) {
    const { mismatch } = await compareWithModel(device, frames, { ...traffic, seed }, expected);
    expect(mismatch, `${device.module} ${name}`).toBeUndefined();
  }
  await expectKeepRules(device, frames);
}

async function expectSilence(tool: string, args: string[], cwd: string, core: GeneratedCore) {
  const { all, exitCode } = await execa(tool, args, { cwd, all: true, reject: false });
  // Later versions of Verilator end every run with a report of its time and memory.
  const remarks = all.replace(/^- V ?e ?r ?i ?l ?a ?t.*\n?/gm, '');
  expect(remarks, `${tool} ${args.join(' ')}, on ${core.manifest.command}`).toBe('');
  expect(exitCode, `${tool} must run`).toBe(0);
}

/** Expects a core to go before or after a user's file, whether that has a timescale or not. */
export function expectAnyTimescale(core: GeneratedCore) {
  return inScratchFolder(async (cwd) => {
    const list = ['-f', `${core.manifest.name}.f`];
    for (const timescale of ['`timescale 1ns / 1ps', '']) {
      const mine = `${timescale}\n// verilator lint_off MULTITOP\nmodule mine;\nendmodule\n`;
      await writeFiles(cwd, { ...core.files, 'mine.v': mine });
      for (const files of [
        ['mine.v', ...list],
        [...list, 'mine.v'],
      ]) {
        await expectSilence('verilator', ['--lint-only', '-Wall', ...files], cwd, core);
        await expectSilence('iverilog', ['-g2001', '-o', 'out', ...files], cwd, core);
      }
    }
  });
}

/** Expects Verilator and Icarus to have nothing to say about a core, and Yosys to find no latch. */
export function expectCleanLint(core, { yosys = true } = {}) {
  return inScratchFolder(async (cwd) => {
    await writeFiles(cwd, core.files);
    const { name, tops } = core.manifest;
    const run = (tool: string, args: string[]) => expectSilence(tool, args, cwd, core);
    await run('verilator', ['--lint-only', '-Wall', '-f', `${name}.f`]);
    await run('iverilog', ['-g2001', '-Wall', '-o', 'out', '-f', `${name}.f`]);
    if (!yosys) return;
    const files = new Set(Object.keys(tops).flatMap((top) => Object.keys(sourcesOf(core, top))));
    const checks = 'hierarchy -check; proc; check -assert; select -assert-none t:$*latch*';
    await run('yosys', ['-q', '-p', `read_verilog ${[...files].join(' ')}; ${checks}`]);
  });
}

export function expectCleanDemo({ top, sources }: Demo) {
  const files = { ...sources, 'demo.f': Object.keys(sources).join('\n') };
  const manifest = { name: 'demo', tops: { [top]: Object.keys(sources) } };
  return expectCleanLint({ files, manifest }, { yosys: false });
}
