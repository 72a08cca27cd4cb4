// Where a predictor's history is kept. It is one long shift register: flip-flops around the taps,
// and block RAM for the long gaps between them. Each RAM read serves all the taps of one window.
import { span } from '../../../../../model/arithmetic.js';

/** An iCE40 block RAM, which has one read port. */
const RAM = { bits: 4096, widths: [2, 4, 8, 16] };
const WIDEST_READ = Math.max(...RAM.widths);
/** Flip-flops take the place of RAM up to this many, for each RAM that a word's width takes. */
const SPARED_RAM_BITS = 128;
/** Yosys would make flip-flops of a smaller memory. */
const SMALLEST_LINE = { words: 5, bits: 72 };
/** What lines gain by sharing a length: their address counters, and for narrow words, a RAM. */
const SHARING_BITS = { counters: 24, ram: 64 };

/** Flip-flops that hold the words from `nearest` to `farthest` bits back. */
export interface Window {
  nearest: number;
  farthest: number;
  taps: number[];
  /** The line that fills it: so many words long, and fed by the word `from` bits back. */
  line?: { words: number; from: number };
}

/** Lines of one length lie side by side in one memory. */
export interface Memory {
  words: number;
  /** The indices of the windows that it fills. */
  windows: number[];
}

export interface Layout {
  windows: Window[];
  memories: Memory[];
}

/** The fewest RAMs that give `bits` at a time from so many words. */
export function ramsFor(bits: number, words: number): number {
  return Math.min(
    ...RAM.widths.map((width) => Math.ceil(bits / width) * Math.ceil((words * width) / RAM.bits)),
  );
}

/** Groups the taps that need no RAM between them. The first group, which may be empty, needs none. */
function clustersOf(taps: number[], bits: number, start: number): number[][] {
  const gaps = taps.map((tap, index) => ({ tap, gap: tap - (taps[index - 1] ?? start) }));
  const shortestLine = Math.max(SMALLEST_LINE.words, Math.ceil(SMALLEST_LINE.bits / bits));
  const long = gaps.filter(({ gap }) => gap >= (shortestLine + 1) * bits);
  long.sort((a, b) => a.gap - b.gap);
  let spare = SPARED_RAM_BITS * Math.ceil(bits / WIDEST_READ);
  const afterRam = long.filter(({ gap }) => (spare -= gap) < 0).map(({ tap }) => tap);
  const clusters: number[][] = [[]];
  for (const tap of taps) {
    if (afterRam.includes(tap)) clusters.push([]);
    clusters[clusters.length - 1].push(tap);
  }
  return clusters;
}

/** The longest line that a word of `previous` can feed, with a register between RAM and `tap`. */
function lineTo(tap: number, previous: Window, bits: number): NonNullable<Window['line']> {
  const nearest = previous.line ? previous.nearest + bits : previous.nearest;
  const feeds = span(Math.max(nearest, previous.farthest - bits + 1), previous.farthest);
  const [from] = feeds.toSorted((a, b) => ((tap - a) % bits) - ((tap - b) % bits));
  return { words: Math.floor((tap - from) / bits) - 1, from };
}

/** Shortens each line that is a little longer than another, and gathers the equal ones. */
function shareMemories(windows: Window[], bits: number): Memory[] {
  const lines = windows.flatMap(({ line }, index) => (line ? [{ line, index }] : []));
  const memories: Memory[] = [];
  for (const { line, index } of lines.sort((a, b) => a.line.words - b.line.words)) {
    const memory = memories.find(({ words, windows: { length } }) => {
      const apart = ramsFor(length * bits, words) + ramsFor(bits, line.words);
      const savesRam = ramsFor((length + 1) * bits, words) < apart;
      return (line.words - words) * bits <= SHARING_BITS[savesRam ? 'ram' : 'counters'];
    });
    if (!memory) {
      memories.push({ words: line.words, windows: [index] });
      continue;
    }
    windows[index].nearest -= (line.words - memory.words) * bits;
    line.words = memory.words;
    memory.windows.push(index);
  }
  return memories;
}

/** For a history whose newest word, of `bits` bits, lies `start` bits back. */
export function layOut(taps: number[], bits: number, start: number): Layout {
  const [first, ...others] = clustersOf(taps, bits, start);
  const windows: Window[] = [{ nearest: start, farthest: Math.max(start, ...first), taps: first }];
  for (const cluster of others) {
    const line = lineTo(cluster[0], windows[windows.length - 1], bits);
    const nearest = line.from + line.words * bits;
    windows.push({ nearest, farthest: Math.max(...cluster), taps: cluster, line });
  }
  return { windows, memories: shareMemories(windows, bits) };
}
