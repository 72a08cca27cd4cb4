// What one flipped bit costs, on the decoder cores: node dist/bench/integers/integer-flips.js [CODE...]
import { generate } from '../../gen/generate.js';
import { sum } from '../../model/arithmetic.js';
import { parseCode } from '../../model/delimiter/code.js';
import { grouped } from '../../model/wording.js';
import { buildDevice } from '../../sim/device.js';
import { type FlipDamage, flipEachBit, flipSample } from '../../sim/integers/integer-flips.js';
import { formatTable, percent } from '../../tools/terminal/table.js';

const CODES = ['D2', 'D2,3,5', 'R2,3,5', 'R2,4-inf', 'R2-inf'];

const rows: { name: string; flips: FlipDamage[] }[] = [];
for (const name of process.argv.length > 2 ? process.argv.slice(2) : CODES) {
  const code = parseCode(name);
  const decoder = await buildDevice(generate({ code: name }), 'decoder', { fast: true });
  rows.push({ name, flips: await flipEachBit(decoder, code, flipSample(code, 500, 100_000)) });
}

const lost = (flips: FlipDamage[]): number[] => flips.map((flip) => flip.lost);
console.log(
  formatTable<(typeof rows)[number]>(
    [
      { title: 'code', cell: ({ name }) => name, left: true },
      { title: 'flips', cell: ({ flips }) => grouped(flips.length) },
      { title: 'most lost', cell: ({ flips }) => String(Math.max(...lost(flips))) },
      { title: 'mean lost', cell: ({ flips }) => (sum(lost(flips)) / flips.length).toFixed(2) },
      { title: 'most wrong', cell: ({ flips }) => String(Math.max(...flips.map((f) => f.wrong))) },
      {
        title: 'flagged',
        cell: ({ flips }) => percent(flips.filter((flip) => flip.flagged).length, flips.length),
      },
    ],
    rows,
  ),
);
