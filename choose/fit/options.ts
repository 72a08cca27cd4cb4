import { requireInteger, UsageError } from '../../model/errors.js';
import { checkPacketBytes } from '../../model/fitted/packets/size.js';
import { BLOCK_SIZES, MAX_TAP_DISTANCE, MAX_TAPS } from '../../model/fitted/profile.js';
import { MAX_CHANNELS, SAMPLE_FORMATS, type SampleFormat } from '../../model/bits/sample-format.js';
import { checkName } from '../../gen/name.js';
import type { CoreOptions } from '../../gen/options.js';

export const DEFAULT_BLOCK_BITS = 16;

/** The options of a core that leave its code as it is. */
export const SHAPE_OPTIONS = [
  'name',
  'arch',
  'dataBytes',
  'codeBytes',
  'lanes',
  'packet',
  'resetLow',
  'anyKeep',
] as const;
export type ShapeOptions = Pick<CoreOptions, (typeof SHAPE_OPTIONS)[number]>;

export interface FitOptions extends ShapeOptions {
  /** The block size: 8, 16 or 32. By default 16, or with `maxCells` whichever is best. */
  n?: number;
  maxRank?: number;
  /** The most taps; 0 gives a core without RAM. */
  taps?: number;
  /** The iCE40 logic cells that the larger side may take. */
  maxCells?: number;
  /** By default, samples are taken where the data clearly is that and no option is for bits. */
  kind?: 'bits' | 'samples';
  samples?: SampleFormat;
  channels?: number;
  /** An image's row, as a hint for the search. */
  rowBits?: number;
  /** Takes the share of the work that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

export function shapeOptions(options: ShapeOptions): ShapeOptions {
  const given = SHAPE_OPTIONS.filter((option) => options[option] !== undefined);
  return Object.fromEntries(given.map((option) => [option, options[option]]));
}

/** The first flag, if any, that only a core for bits can obey. */
export function flagForBits({ n, maxRank, taps, arch, lanes = 1 }: FitOptions): string | undefined {
  const flags = {
    '-n': n !== undefined,
    '--max-rank': maxRank !== undefined,
    '--taps': taps !== undefined,
    '--arch skip': arch === 'skip',
    '--lanes': lanes > 1,
  };
  return Object.entries(flags).find(([, given]) => given)?.[0];
}

export function checkFitOptions(options: FitOptions): void {
  const { n, maxRank, taps, maxCells, samples, channels, rowBits, packet, name } = options;
  if (n !== undefined && !BLOCK_SIZES.some((size) => size === n)) {
    const nearest = BLOCK_SIZES.find((size) => n < 1.5 * size) ?? BLOCK_SIZES.at(-1);
    throw new UsageError(
      `for fit, -n is one of ${BLOCK_SIZES.join(', ')}; the nearest that works is -n ${nearest}, and \`binomix tune\` takes any`,
    );
  }
  if (maxRank !== undefined) requireInteger('--max-rank', maxRank, 0, n ?? DEFAULT_BLOCK_BITS);
  if (taps !== undefined) requireInteger('--taps', taps, 0, MAX_TAPS);
  if (maxCells !== undefined) requireInteger('--max-cells', maxCells, 1, 2 ** 31);
  if (channels !== undefined) requireInteger('--channels', channels, 1, MAX_CHANNELS);
  if (rowBits !== undefined) requireInteger('rowBits', rowBits, 1, MAX_TAP_DISTANCE);
  if (packet !== undefined) checkPacketBytes(packet);
  if (name !== undefined) checkName(name);
  if (samples !== undefined && !SAMPLE_FORMATS.includes(samples)) {
    throw new UsageError(`--samples must be one of ${SAMPLE_FORMATS.join(', ')}`);
  }
  const flag = flagForBits(options);
  if (flag && kindOf(options) === 'samples') {
    throw new UsageError(
      `${flag} is for sparse bits, and samples are coded one a clock; leave out either ${flag}, or --samples and --channels`,
    );
  }
}

/** Undefined where the data is to decide. */
export function kindOf(options: FitOptions): FitOptions['kind'] {
  if (options.kind) return options.kind;
  if ((options.samples ?? options.channels) !== undefined) return 'samples';
  return flagForBits(options) || options.rowBits ? 'bits' : undefined;
}
