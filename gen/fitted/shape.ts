// The options of a version-2 core, checked, with their defaults filled in.
import { quoted, UsageError } from '../../model/errors.js';
import { fittedCode, type FittedCode } from '../../model/fitted/frame/code.js';
import type { FittedProfile } from '../../model/fitted/profile.js';
import type { FittedScheme } from '../../model/fitted/scheme.js';
import type { Part } from '../design.js';
import { type CoreOptions, MAX_BUS_BYTES } from '../options.js';
import { busBytes, powerOfTwoFrom } from '../stream/stream.js';

const LANES = [1, 2, 4, 8];
const SKIP_BUSES = [8, 16, 32];

export interface FittedShape {
  code: FittedCode;
  arch: 'parallel' | 'skip';
  /** The blocks that the encoder codes in one clock, whatever they hold. */
  lanes: number;
  dataBytes: number;
  codeBytes: number;
  /**
   * The units that the datapath takes or gives at once: a whole beat with lanes or skipping. Where
   * it is 1, a gearbox serves a data bus of any other width.
   */
  beatUnits: number;
  packet?: number;
  /** As the user gave them, for the stream shell. */
  options: CoreOptions;
}

/** The encoder or the decoder of a version-2 core. */
export interface FittedSide {
  parts: Part[];
  latency: number;
  /** For the data sheet: how fast it runs. */
  rate: string;
}

function nearest(value: number, choices: number[]): number {
  const distance = (choice: number): number => Math.abs(Math.log2(choice / value));
  return choices.toSorted((a, b) => distance(a) - distance(b))[0];
}

function requireChoice(flag: string, value: number, choices: number[], where: string): number {
  if (choices.includes(value)) return value;
  throw new UsageError(
    `${where}, ${flag} is one of ${choices.join(', ')}; the nearest that works is ${flag} ${nearest(value, choices)}`,
  );
}

function checkArchitecture(kind: FittedProfile['kind'], options: CoreOptions): FittedShape['arch'] {
  const { arch = 'parallel', lanes = 1 } = options;
  if (arch === 'serial') {
    throw new UsageError(
      '--arch serial takes only a version-1 profile, from `binomix tune`; the nearest that works is --arch parallel',
    );
  }
  if (arch !== 'parallel' && arch !== 'skip') {
    throw new UsageError(`unknown architecture ${quoted(arch)}; choose parallel or skip`);
  }
  if (kind === 'samples' && (arch === 'skip' || lanes !== 1)) {
    throw new UsageError(
      'samples are coded one a clock; the nearest that works is --arch parallel with no --lanes',
    );
  }
  if (arch === 'skip' && lanes !== 1) {
    throw new UsageError(
      `--arch skip has one lane; the nearest that works is --arch parallel --lanes ${nearest(lanes, LANES)}, whose decoder skips, or no --lanes`,
    );
  }
  return arch;
}

function checkDataBytes(options: CoreOptions, unitBytes: number, lanes: number): number {
  if (options.arch === 'skip') {
    return requireChoice('--data-bytes', options.dataBytes ?? 8, SKIP_BUSES, 'with --arch skip');
  }
  if (lanes === 1) return busBytes(options, 'dataBytes', powerOfTwoFrom(unitBytes));
  const beatBytes = lanes * unitBytes;
  if ((options.dataBytes ?? beatBytes) === beatBytes) return beatBytes;
  throw new UsageError(
    `${lanes} lanes take ${beatBytes} bytes a beat; the nearest that works is --data-bytes ${beatBytes}`,
  );
}

function checkWholeBeats(packet: number, dataBytes: number): void {
  if (packet % dataBytes === 0) return;
  const beats = Math.max(1, Math.floor(packet / dataBytes));
  throw new UsageError(
    `a packet holds whole beats of ${dataBytes} bytes; the nearest that works is --packet ${beats * dataBytes}`,
  );
}

/** What the options make of a core for units of this kind and size, whatever its code. */
export function coreLayout(
  kind: FittedProfile['kind'],
  unitBytes: number,
  options: CoreOptions,
): Omit<FittedShape, 'code'> {
  const { packet } = options;
  const arch = checkArchitecture(kind, options);
  const choices = LANES.filter((count) => count * unitBytes <= MAX_BUS_BYTES);
  const lanes = requireChoice('--lanes', options.lanes ?? 1, choices, 'for a profile');
  const dataBytes = checkDataBytes(options, unitBytes, lanes);
  const codeBytes = busBytes(options, 'codeBytes', powerOfTwoFrom(lanes * unitBytes));
  if (packet !== undefined) checkWholeBeats(packet, dataBytes);
  const beatUnits = arch === 'skip' ? dataBytes / unitBytes : lanes;
  return { arch, lanes, dataBytes, codeBytes, beatUnits, packet, options };
}

export function fittedShape({ profile, packet }: FittedScheme, options: CoreOptions): FittedShape {
  const code = fittedCode(profile);
  return { code, ...coreLayout(profile.kind, code.unitBytes, { ...options, packet }) };
}
