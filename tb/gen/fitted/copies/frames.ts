// Frames at the edges of what a decoder with copies must take, which no encoder of ours writes.
import { bitsToHold, span } from '../../../../model/arithmetic.js';
import { type CodeSymbol, symbolsOf } from '../../../../model/fitted/frame/code.js';
import {
  type CopiesCode,
  FULL_REPEAT,
  LONG_RUN,
} from '../../../../model/fitted/kinds/copies/code.js';
import { frameOf } from '../decoder/frame-checks.js';

type Codeword = [CodeSymbol, number];

export function edgeFrames(code: CopiesCode): { good: Uint8Array[]; bad: Uint8Array[] } {
  const { window } = code.profile;
  const [run, distance, repeat] = (['run', 'distance', 'repeat'] as const).map(
    (kind) =>
      (value: number): Codeword => {
        const symbol = symbolsOf(code, kind)[bitsToHold(value) - 1];
        return [symbol, value - symbol.units];
      },
  );
  const [raw] = symbolsOf(code, 'raw');
  const blocks = (count: number): Codeword[] => span(1, count).map((at) => [raw, at % 251]);
  const good = [
    ...[1, 2, 3, 4, window - 1].map((events) => [...blocks(events), distance(events), repeat(9)]),
    ...[0, 1, 2].map((more) => [...blocks(window + more), distance(window - 1), repeat(7)]),
    [...blocks(3), distance(3), repeat(FULL_REPEAT), repeat(FULL_REPEAT - 1), repeat(1)],
    [...blocks(2), distance(1), distance(2), distance(1), ...blocks(1), repeat(1), run(5)],
    [run(LONG_RUN), distance(1), run(LONG_RUN - 1), ...blocks(1), repeat(2)],
    [run(code.fullRun - 1), run(1), ...blocks(1), distance(2)],
  ];
  const bad = [
    ...[0, 1, 2, 3, window - 2].map((events) => [...blocks(events), distance(events + 1)]),
    [repeat(1)],
    [...blocks(5), repeat(2), ...blocks(5), distance(1)],
    [run(3), ...blocks(1), distance(2)],
    ...[run(1), run(LONG_RUN), distance(1), repeat(1)].map((next) => [
      ...blocks(2),
      distance(1),
      run(1),
      next,
      ...blocks(1),
    ]),
  ];
  const frames = (lists: Codeword[][]): Uint8Array[] => lists.map((each) => frameOf(code, each));
  return { good: frames(good), bad: frames(bad) };
}
