import type { Part } from '../../../../design.js';
import { part } from '../../../../part.js';
import { concat, downTo } from '../../../../spell.js';
import { delayLinePart } from '../../../../parts/delay-line.js';
import type { PredictorPlan } from './plan.js';

interface WindowView {
  index: number;
  nearest: number;
  farthest: number;
  bits: number;
  heldBits: number;
  source: string;
  taps: { distance: number; slice: string }[];
}

interface HistoryView {
  bits: number;
  start: number;
  taps: number[];
  windows: WindowView[];
  /** The windows that have flip-flops. */
  held: WindowView[];
  lines: { module: string; words: number; word: string; delayed: string }[];
}

export function historyPart(
  { bits, layout: { windows, memories } }: PredictorPlan,
  module: string,
): Part {
  const slice = (index: number, distance: number): string => {
    const { nearest } = windows[index];
    return `window_${index}${downTo(distance - nearest + bits, distance - nearest)}`;
  };
  const views = windows.map(({ nearest, farthest, taps, line }, index) => ({
    index,
    nearest,
    farthest,
    bits: farthest - nearest + bits,
    heldBits: farthest - nearest,
    source: line ? `delayed_${index}` : 'word',
    taps: taps.map((distance) => ({ distance, slice: slice(index, distance) })),
  }));
  const lines = memories.map(({ words, windows: filled }) => ({
    module: `${module}_line_${words}`,
    words,
    word: concat(filled.map((index) => slice(index - 1, windows[index].line!.from))),
    delayed: concat(filled.map((index) => views[index].source)),
    n: filled.length * bits,
  }));
  const view: HistoryView = {
    bits,
    start: windows[0].nearest,
    taps: windows.flatMap(({ taps }) => taps),
    windows: views,
    held: views.filter(({ heldBits }) => heldBits > 0),
    lines,
  };
  return {
    ...part('fitted/kinds/bits/predictor/history', view, module),
    parts: lines.map(({ module, n, words }) =>
      delayLinePart({ n, blocks: words, inRam: true }, module),
    ),
  };
}
