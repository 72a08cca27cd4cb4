// The words and commands that the terminal and the page share.
import { type Candidate, layoutOf, leanOf } from '../../choose/explore/candidates.js';
import { SIZE_TOLERANCE } from '../../choose/explore/pick.js';
import { CLEAR_SAVING } from '../../choose/explore/sharing.js';
import { MIN_SAMPLE_BYTES, SMALL_SAMPLE_BYTES } from '../../choose/fit/sample.js';
import { bytesIn } from '../../model/bits/split.js';
import { quoted } from '../../model/errors.js';
import { describeFitted, kindOf } from '../../model/fitted/kind.js';
import type { InputOptions } from '../../model/input/reading.js';
import { grouped } from '../../model/wording.js';
import { GZIP_CORE } from '../../tools/gzip.js';
import { percent } from '../../tools/terminal/table.js';
import { inputArguments } from '../options/input-options.js';
import { shellCommand } from '../terminal/shell.js';
import type { Exploration } from './exploration.js';

/** Output above this share of the input is not worth a core. */
const WORTHWHILE = 0.98;

export function shownPath(path: string): string {
  return /\p{Cc}/u.test(path) ? quoted(path) : path;
}

export function coreName({ method, n, xorDistance, profile }: Candidate): string {
  if (profile) return describeFitted(profile);
  return `${method}, n = ${n}${xorDistance > 0 ? `, XOR distance ${xorDistance}` : ''}`;
}

/** What the sizes are sizes of. */
export function sizesNote({ sample, total }: Exploration): string[] {
  if (!sample.isSplit) {
    return [
      `Under ${MIN_SAMPLE_BYTES} bytes are too few to hold a part out, so version-2 cores are not ranked.`,
      'Sizes are exact, and those of tuned cores are of the very data that they were tuned on.',
    ];
  }
  return [
    `Every size, gzip's too, is measured on the same ${grouped(bytesIn(sample.heldOut))} bytes that no core was fitted to, and scaled to all ${grouped(total.bytes)}.`,
    ...(total.bytes < SMALL_SAMPLE_BYTES ? ['The sample is small, so the sizes are rough.'] : []),
  ];
}

export function isGuessed({ candidates, layout }: Exploration): boolean {
  return !layout.samples && candidates.some((core) => layoutOf(core).samples);
}

/** What the data was found to be. */
export function findings(exploration: Exploration): string[] {
  const { candidates, layout, rowBits, conflict } = exploration;
  const samples = candidates.find(({ method }) => method === 'samples');
  if (conflict) return [`No version-2 core is ranked, since ${conflict}.`];
  if (samples && isGuessed(exploration)) {
    return [
      `The data looks like ${coreName(samples)}.`,
      'That is a guess: --samples and --channels, or --as raw, decide.',
    ];
  }
  const isNews = rowBits && !samples && rowBits !== layout.rowBits;
  return isNews ? [`The data has rows of ${grouped(rowBits)} bits.`] : [];
}

function rateOf({ pick, options }: Exploration): string {
  if (options.arch === 'serial') return 'It takes about a bit a clock.';
  if (pick.pace && !leanOf(pick)) return `It takes ${pick.pace.replace(/^one /, 'a ')}.`;
  if (pick.bytesPerClock)
    return `On this data it takes about ${pick.bytesPerClock.encoder.toFixed(1)} bytes a clock from an 8-byte bus, and its decoder gives ${pick.bytesPerClock.decoder.toFixed(1)}.`;
  return `It takes up to ${pick.n} bits a clock; if you need more, list larger blocks with -n, or try --arch skip.`;
}

export function pickSummary(exploration: Exploration): string[] {
  const { pick, total, options } = exploration;
  return [
    `Pick: ${coreName(pick)}, at ${percent(pick.bytes, total.bytes)}.`,
    `Of the cores that fit ${grouped(options.maxCells)} cells and ${options.maxRams} RAMs a side, ` +
      `it has the least logic within ${100 * SIZE_TOLERANCE}% of the smallest output.`,
    rateOf(exploration),
  ];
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

/** Nothing for a single file. */
export function sharingVerdict({ own, files, pick }: Exploration): string[] {
  if (files.length === 1) return [];
  if (own.length === 0)
    return ['The files are too small to tell whether one profile serves them all.'];
  const losses = own
    .filter(({ isServed }) => !isServed)
    .map(({ index, core }) => {
      const { path, bytes } = files[index];
      return `${shownPath(path)} takes ${percent(pick.fileBytes[index], bytes)} under the pick, and ${percent(core.bytes, bytes)} under its own (${coreName(core)}).`;
    });
  return [
    losses.length > 0
      ? 'One profile does not serve all these files.'
      : `One profile serves all these files: with its own, none would be clearly (${100 * CLEAR_SAVING.ofOutput}%) smaller.`,
    ...losses,
    ...(own.length < files.length
      ? [`Of the ${files.length} files, ${own.length} were compared.`]
      : []),
  ];
}

/** The flags under which `fit` reads the files as they were read here, and has nothing to guess. */
function inputForFit({ pick, sample, options }: Exploration): InputOptions {
  const readings = sample.files.map(({ reading }) => reading);
  // To any other format, --samples says how to write its values.
  const { width, channels } = layoutOf(pick);
  // --channels reads a picture file as a row of samples.
  const asSamples = !width &&
    readings.some((each) => each.width) && { channels, width, pixels: undefined };
  if (readings.some(({ format }) => format !== 'raw')) return { ...options, ...asSamples };
  const isInDoubt = readings.some(({ warning }) => warning);
  return {
    ...options,
    ...(isInDoubt && { as: 'raw' }),
    ...layoutOf(pick),
  };
}

/** The commands that generate the pick, for a POSIX shell. */
export function pickCommands(exploration: Exploration): string[] {
  const { pick, files, options } = exploration;
  const { method, n, xorDistance, profile, tapsAllowed } = pick;
  const name = `${method}${n}`;
  const rest = `${options.arch === 'parallel' ? '' : ` --arch ${options.arch}`} -o ${name}`;
  if (method === 'sparse') return [`binomix gen --profile sparse${rest}`];
  if (!profile && method !== 'tuned') return [`binomix gen --method ${method} -n ${n}${rest}`];
  const input = shellCommand([
    // A name that starts with a dash would be taken for an option.
    ...files.map(({ path }) => (/^-./s.test(path) ? `./${path}` : path)),
    ...inputArguments(profile ? inputForFit(exploration) : options),
  ]);
  if (!profile) {
    return [
      `binomix tune ${input} -n ${n} --distance ${xorDistance} -o ${name}.json`,
      `binomix gen --profile ${name}.json${rest}`,
    ];
  }
  const lean = leanOf(pick);
  const code = lean
    ? `-n ${n} --max-rank ${lean.maxRank} --taps ${tapsAllowed}`.split(' ')
    : (kindOf(profile).fit.flags?.(profile) ?? []);
  const lanes = pick.lanes ? ['--lanes', pick.lanes] : [];
  return [`binomix fit ${[input, ...code, ...lanes].join(' ')}${rest}`];
}
