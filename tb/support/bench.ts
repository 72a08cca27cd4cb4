// The bench that comes with every stream core, under Icarus.
import { execa } from 'execa';
import { writeFiles } from '../../tools/folders.js';
import { scratchFolder } from './cli.js';

export const PASSED = /^PASS: .*$/m;

export async function folderWith(files: Record<string, string>) {
  const folder = scratchFolder();
  await writeFiles(folder, files);
  return folder;
}

/** Compiles the bench with these sources, and runs it. It does not throw if the bench fails. */
export async function runBench(cwd: string, name: string, sources = ['-f', `${name}.f`]) {
  await execa('iverilog', ['-s', `${name}_bench`, '-o', 'bench', `${name}_bench.vt`, ...sources], {
    cwd,
  });
  return execa('vvp', ['bench'], { cwd, reject: false });
}

/** The module, with one of its signals stuck. */
export function withStuck(verilog: string, signal: string, value: string) {
  return verilog.replace(/^endmodule/m, `initial force ${signal} = ${value};\nendmodule`);
}
