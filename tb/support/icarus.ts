// A core under Icarus's four-state logic, behind the same frame driver as under Verilator.
import { readFileSync } from 'node:fs';
import { copyFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type Device, planDevice } from '../../sim/device.js';
import { cached, writeFiles } from '../../tools/folders.js';
import { askTool, runTool } from '../../tools/run.js';

const launcher = (macros: string[]) =>
  `#!/bin/sh\nICARUS_PORTS='${macros.join()}' ICARUS_BENCH="\${0%/*}/bench.vvp" exec "\${0%/*}/driver" "$@"\n`;

function read(...paths: string[]) {
  return Object.fromEntries(
    paths.map((path) => [basename(path), readFileSync(new URL(path, import.meta.url), 'utf8')]),
  );
}

async function buildDriver() {
  const harness = ['core.h', 'bench.h', 'link_bench.h', 'driver.cpp'].map(
    (file) => `../../sim/harness/${file}`,
  );
  const files = read(...harness, '../netlist/icarus_core.cpp');
  return cached('icarus-driver', [await askTool('g++', '--version'), files], async (folder) => {
    await writeFiles(folder, files);
    await runTool('g++', ['-std=c++17', 'driver.cpp', 'icarus_core.cpp', '-o', 'driver'], folder);
  });
}

export async function buildIcarusDevice(core, side, blockLevel?): Promise<Device> {
  const { verilog, ...device } = planDevice(core, side, blockLevel);
  const { top } = device;
  const sources = { ...read('../netlist/icarus_bench.v'), ...verilog.sources };
  const driver = await buildDriver();
  const macros = [
    ...(top.twoClocks ? ['-DTWO_CLOCKS'] : []),
    ...(top.overflow ? ['-DOVERFLOW'] : []),
  ];
  const args = [
    ...macros,
    ...['-s', 'icarus_bench', `-DCORE=${verilog.top}`, '-o', 'bench.vvp'],
    ...[`-Picarus_bench.IN=${top.inputBytes}`, `-Picarus_bench.OUT=${top.outputBytes}`],
    `-Picarus_bench.OUT_USER=${top.outputUserBits ?? 1}`,
    ...(top.inputUserBits ? ['-DIN_USER'] : []),
    ...Object.keys(sources),
  ];
  const inputs = [await askTool('vvp', '-V'), basename(driver), sources, args];
  const entry = await cached('icarus', inputs, async (folder) => {
    await writeFiles(folder, sources);
    await runTool('iverilog', args, folder);
    await copyFile(join(driver, 'driver'), join(folder, 'driver'));
    await writeFile(join(folder, 'simulator'), launcher(macros), { mode: 0o755 });
  });
  return { ...device, simulator: join(entry, 'simulator') };
}
