// The words and commands that the terminal and the page share.
import { GZIP_CORE } from '../../tools/gzip.js';
import { shellCommand } from '../terminal/shell.js';
import { grouped, percent } from '../../tools/terminal/table.js';
import { type Candidate, type Exploration, SIZE_TOLERANCE } from './exploration.js';

/** Output above this share of the input is not worth a core. */
const WORTHWHILE = 0.98;

function coreName({ method, n, xorDistance }: Candidate): string {
  return `${method}, n = ${n}${xorDistance > 0 ? `, XOR distance ${xorDistance}` : ''}`;
}

export function pickSummary({ pick, total, maxCells, maxRams, arch }: Exploration): string {
  const rate =
    arch === 'serial'
      ? 'It takes about a bit a clock.'
      : `It takes up to ${pick.n} bits a clock; if you need more, list larger blocks with -n.`;
  return (
    `Pick: ${coreName(pick)}, at ${percent(pick.bytes, total.bytes)}. Of the cores that fit ` +
    `${grouped(maxCells)} cells and ${maxRams} RAMs a side, ` +
    `it has the least logic within ${100 * SIZE_TOLERANCE}% of the smallest output. ${rate}`
  );
}

export function deflateVerdict({ pick, total }: Exploration): string {
  const share = (bytes: number): string => percent(bytes, total.bytes);
  if (Math.min(pick.bytes, total.gzip9) > WORTHWHILE * total.bytes) {
    return 'Neither these cores nor gzip shrink this data; send it as it is.';
  }
  if (total.gzip1 < pick.bytes) {
    return (
      `Deflate is the better tool for this data: even gzip -1 gives ${share(total.gzip1)}. ` +
      `Use it if you have room; a gzip core takes ${grouped(GZIP_CORE.luts)} LUTs and ${GZIP_CORE.rams} RAMs.`
    );
  }
  if (total.gzip9 < pick.bytes) {
    return (
      `The pick beats gzip -1 (${share(total.gzip1)}), which is about what a gzip core achieves. ` +
      `Where a processor can do the compressing, deflate is the better tool: gzip -9 gives ${share(total.gzip9)}.`
    );
  }
  return `The pick is no larger than gzip -1 (${share(total.gzip1)}) or gzip -9 (${share(total.gzip9)}).`;
}

/** The commands that generate the pick, for a POSIX shell. */
export function pickCommands({ pick, files, arch }: Exploration): string[] {
  const { method, n, xorDistance } = pick;
  const name = `${method}${n}`;
  const rest = `${arch === 'serial' ? ' --arch serial' : ''} -o ${name}`;
  if (method === 'sparse') return [`binomix gen --profile sparse${rest}`];
  if (method !== 'tuned') return [`binomix gen --method ${method} -n ${n}${rest}`];
  // A name that starts with a dash would be taken for an option.
  const paths = files.map(({ path }) => (/^-./s.test(path) ? `./${path}` : path));
  return [
    `binomix tune ${shellCommand(paths)} -n ${n} --distance ${xorDistance} -o ${name}.json`,
    `binomix gen --profile ${name}.json${rest}`,
  ];
}
