// What `make flows` provides: conda-forge's Python and Yosys, and the user's checkouts.
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { execa } from 'execa';
import { ROOT } from '../support/cli.js';

export const NEWEST_BIN = join(ROOT, 'build/flows/bin');
const REPOSITORIES = ['litex', 'migen', 'fusesoc', 'edalize', 'sat-solver', 'okonomiyaki'];

function checkout(name: string) {
  const folder = resolve(process.env.CHECKOUTS ?? '', name);
  if (existsSync(folder)) return folder;
  throw new Error(`${folder} is missing; docs/flows.md lists what CHECKOUTS= must hold`);
}

/** Runs one of this folder's scripts, which may import from `cwd`. */
export function python(script: string, args: string[], cwd: string) {
  const env = {
    PYTHONPATH: [cwd, ...REPOSITORIES.map(checkout)].join(delimiter),
    PYTHONDONTWRITEBYTECODE: '1',
    AMARANTH_USE_YOSYS: 'system',
    YOSYS: join(NEWEST_BIN, 'yosys'),
    // FuseSoC must neither read nor write the user's own settings.
    XDG_CONFIG_HOME: cwd,
    XDG_CACHE_HOME: cwd,
    XDG_DATA_HOME: cwd,
  };
  const command = [join(ROOT, 'tb/flows', script), ...args];
  return execa(join(NEWEST_BIN, 'python'), command, { cwd, env, all: true });
}
