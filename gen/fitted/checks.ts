// Checks on a version-2 core's options, for the kinds to choose from. Each names the nearest that works.
import { quoted, UsageError } from '../../model/errors.js';
import type { CoreOptions } from '../options.js';
import { busBytes, powerOfTwoFrom } from '../stream/stream.js';
import type { Datapath, FittedShape } from './shape.js';

export function nearest(value: number, choices: number[]): number {
  const distance = (choice: number): number => Math.abs(Math.log2(choice / value));
  return choices.toSorted((a, b) => distance(a) - distance(b))[0];
}

export function requireChoice(
  flag: string,
  value: number,
  choices: number[],
  where: string,
): number {
  if (choices.includes(value)) return value;
  throw new UsageError(
    `${where}, ${flag} is one of ${choices.join(', ')}; the nearest that works is ${flag} ${nearest(value, choices)}`,
  );
}

export function checkWholeBeats(packet: number, dataBytes: number): void {
  if (packet % dataBytes === 0) return;
  const beats = Math.max(1, Math.floor(packet / dataBytes));
  throw new UsageError(
    `a packet holds whole beats of ${dataBytes} bytes; the nearest that works is --packet ${beats * dataBytes}`,
  );
}

export function checkArchitecture({ arch = 'parallel' }: CoreOptions): Datapath['arch'] {
  if (arch === 'serial') {
    throw new UsageError(
      '--arch serial takes only a version-1 profile, from `binomix tune`; the nearest that works is --arch parallel',
    );
  }
  if (arch !== 'parallel' && arch !== 'skip') {
    throw new UsageError(`unknown architecture ${quoted(arch)}; choose parallel or skip`);
  }
  return arch;
}

/** A parallel core of so many units a clock. With one, a gearbox serves any data bus. */
export function withLanes(lanes: number, unitBytes: number, options: CoreOptions): Datapath {
  const beatBytes = lanes * unitBytes;
  if (lanes > 1 && (options.dataBytes ?? beatBytes) !== beatBytes) {
    throw new UsageError(
      `${lanes} lanes take ${beatBytes} bytes a beat; the nearest that works is --data-bytes ${beatBytes}`,
    );
  }
  const dataBytes =
    lanes > 1 ? beatBytes : busBytes(options, 'dataBytes', powerOfTwoFrom(unitBytes));
  const codeBytes = busBytes(options, 'codeBytes', powerOfTwoFrom(beatBytes));
  return { arch: 'parallel', lanes, dataBytes, codeBytes, beatUnits: lanes };
}

/** Warns of packets that start in mid-sample: they are restored, but their bytes predict nothing. */
export function splitSampleWarnings(
  { packet, dataBytes }: FittedShape,
  sampleBytes: number,
): string[] {
  if (!packet || packet % sampleBytes === 0) return [];
  const step = sampleBytes * dataBytes;
  const whole = step * Math.max(1, Math.floor(packet / step));
  return [
    `a packet of ${packet} bytes splits a sample of ${sampleBytes}, so the next ones hardly shrink; take --packet ${whole}`,
  ];
}
