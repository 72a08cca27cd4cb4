import { coreLayout } from '../../gen/fitted/kind.js';
import { checkName } from '../../gen/name.js';
import type { CoreOptions } from '../../gen/options.js';
import type { Cost } from '../../gen/parts/cost/cost.js';
import { checkWrappers } from '../../gen/wrappers.js';
import { MAX_CHANNELS, SAMPLE_FORMATS } from '../../model/bits/sample-format.js';
import { requireInteger, UsageError } from '../../model/errors.js';
import type { FitRequest, FitSearch } from '../../model/fitted/frame/fitting.js';
import type { KindName } from '../../model/fitted/frame/profile.js';
import { KIND_NAMES, KINDS } from '../../model/fitted/kind.js';
import { DEFAULT_BLOCK_BITS } from '../../model/fitted/kinds/bits/fit/fit.js';
import { BLOCK_SIZES, MAX_TAP_DISTANCE, MAX_TAPS } from '../../model/fitted/kinds/bits/profile.js';
import { checkPacketBytes } from '../../model/fitted/packets/size.js';

/** The options of a core that leave its code as it is. */
export const SHAPE_OPTIONS = [
  'name',
  'wrap',
  'arch',
  'dataBytes',
  'codeBytes',
  'lanes',
  'packet',
  'live',
  'fifo',
  'twoClocks',
  'resetLow',
  'anyKeep',
  'video',
  'height',
] as const;
export type ShapeOptions = Pick<CoreOptions, (typeof SHAPE_OPTIONS)[number]>;

/** The logic cells and block RAMs of an iCE40. */
export interface Room extends Cost {
  title: string;
}

export interface FitOptions extends ShapeOptions, FitRequest, Pick<FitSearch, 'without'> {
  /** The iCE40 logic cells that the larger side may take. */
  maxCells?: number;
  /** The part that each side must fit into. */
  room?: Room;
  /** By default, samples are taken where the data clearly is that and no option is for bits. */
  kind?: KindName;
}

export function shapeOptions(options: ShapeOptions): ShapeOptions {
  const given = SHAPE_OPTIONS.filter((option) => options[option] !== undefined);
  return Object.fromEntries(given.map((option) => [option, options[option]]));
}

/** Refuses what is wrong whatever the kind of data. */
export function checkFitValues(options: FitOptions): void {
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
  checkWrappers(options.wrap ?? []);
  if (samples !== undefined && !SAMPLE_FORMATS.includes(samples)) {
    throw new UsageError(`--samples must be one of ${SAMPLE_FORMATS.join(', ')}`);
  }
  if (options.kind !== undefined && !KIND_NAMES.includes(options.kind)) {
    throw new UsageError(`kind must be one of ${KIND_NAMES.join(', ')}`);
  }
}

export function checkFitOptions(options: FitOptions): void {
  checkFitValues(options);
  const kind = askedKind(options);
  if (kind) KINDS[kind].fit.check(searchFor(kind, options));
}

/** Undefined where the data is to decide. */
export function askedKind(options: FitOptions): KindName | undefined {
  const { kind } = options;
  const claimed = KIND_NAMES.findLast((name) => KINDS[name].fit.claims(options));
  const addsStage = claimed && KINDS[claimed].fit.extraStage;
  return kind && !(addsStage && KINDS[kind].fit.unasked === 'usual') ? kind : claimed;
}

export function searchFor(
  kind: KindName,
  options: FitOptions,
  isWide = options.maxCells !== undefined,
): FitSearch {
  return {
    ...options,
    isWide,
    checkUnit: (unitBytes, layout) => coreLayout(kind, unitBytes, options, layout),
  };
}
