// Clocks a block of the serial cores, by the density of the data: node dist/bench/hardware/serial-rate.js
import { fileURLToPath } from 'node:url';
import { readFileSync } from 'node:fs';
import { formatTable } from '../../tools/terminal/table.js';
import { generate } from '../../gen/generate.js';
import type { CoreOptions } from '../../gen/options.js';
import { parseProfile } from '../../model/schemes/saved-profile.js';
import { randomBits, seededRandom } from '../../model/random.js';
import { simulate } from '../../sim/simulate.js';

const DENSITIES = [0, 0.02, 0.1, 0.3, 0.5];
const SAMPLE_BYTES = 8192;

const sparseProfile = fileURLToPath(new URL('../../../profiles/sparse.json', import.meta.url));
const CORES: CoreOptions[] = [
  { method: 'ev', n: 31 },
  { method: 'be', n: 32 },
  { method: 'bg', n: 32 },
  { profile: parseProfile(readFileSync(sparseProfile)) },
  { method: 'eg', n: 64 },
];

async function measure(options: CoreOptions): Promise<string[]> {
  const core = generate({ ...options, arch: 'serial', dataBytes: 1, codeBytes: 1 });
  const blocks = (8 * SAMPLE_BYTES) / (options.n ?? options.profile?.n ?? 0);
  const row = [core.manifest.name];
  for (const density of DENSITIES) {
    const sides = await simulate(core, randomBits(seededRandom(1), SAMPLE_BYTES, density));
    for (const { mismatch } of sides) if (mismatch) throw new Error(mismatch);
    row.push(sides.map(({ clocks }) => (clocks / blocks).toFixed(1)).join(' / '));
  }
  return row;
}

const rows: string[][] = [];
for (const options of CORES) rows.push(await measure(options));
const titles = ['core', ...DENSITIES.map((density) => `${100 * density}% ones`)];
const columns = titles.map((title, at) => ({
  title,
  cell: (row: string[]) => row[at],
  left: at === 0,
}));
console.log(`Clocks a block, encoder / decoder, on ${SAMPLE_BYTES} bytes of random bits\n`);
console.log(formatTable(columns, rows));
