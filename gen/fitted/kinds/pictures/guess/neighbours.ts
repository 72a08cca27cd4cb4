// What the predictor and the restorer share: a line buffer, and a guesser for each value of a word.
import { span } from '../../../../../model/arithmetic.js';
import { geometryOf, valueOffset } from '../../../../../model/fitted/kinds/pictures/geometry.js';
import type { PicturesProfile } from '../../../../../model/fitted/kinds/pictures/profile.js';
import { termWeights } from '../../../../../model/fitted/kinds/pictures/terms.js';
import type { Part } from '../../../../design.js';
import { part } from '../../../../part.js';
import { delayLinePart } from '../../../../parts/delay-line.js';
import { hex, top } from '../../../../spell.js';

/** A shorter row stays in registers. */
const FEWEST_BITS_IN_RAM = 128;
const FEWEST_WORDS_IN_RAM = 3;
const COLOURS = ['red', 'green', 'blue'];

/** A word has so many values. The line buffer is given each word so many steps late. */
export interface WordPlan {
  values: number;
  late: number;
}

export interface RamShape {
  /** May be none. */
  words: number;
  bits: number;
}

/** How far right of the value above a guess looks. */
const reachOf = (profile: PicturesProfile): number =>
  termWeights(profile.correction).far === 0 ? 0 : geometryOf(profile).stride;

export function rowRam(profile: PicturesProfile, { values, late }: WordPlan): RamShape {
  const { up } = geometryOf(profile);
  const bits = values * profile.sampleBits;
  const words = Math.floor((up - reachOf(profile)) / values) - 1 - late;
  const isWorthwhile = words >= FEWEST_WORDS_IN_RAM && words * bits >= FEWEST_BITS_IN_RAM;
  return { words: isWorthwhile ? words : 0, bits };
}

interface LineBufferView {
  rows: string;
  wordBits: number;
  ramWords: number;
  windowBits: number;
  /** The steps from the RAM's first word to the end of the frame's top. */
  topSteps: number;
}

/** One value of a word. */
interface Lane {
  name: string;
  /** The lane whose miss this one's loses. */
  before: string | false;
  /** In a word; in the values to its left, followed by the word; and in the line buffer's window. */
  range: string;
  left: string;
  aboveLeft: string;
  above: string;
  aboveRight: string | false;
}

export interface NeighboursView {
  bits: number;
  wordBits: number;
  leftBits: number;
  rowBits: number;
  windowBits: number;
  /** After a word, this makes signed values count from 0, or the reverse. */
  flipsSigns: string;
  lanes: Lane[];
}

export function neighbours(
  module: string,
  profile: PicturesProfile,
  plan: WordPlan,
): { view: NeighboursView; parts: Part[] } {
  const { colours, stride, up, topValues } = geometryOf(profile);
  const { sampleBits: bits } = profile;
  const { words: ramWords, bits: wordBits } = rowRam(profile, plan);
  const windowBits = bits * (up + stride) - (ramWords + plan.late) * wordBits;
  const leftBits = stride * bits;
  const buffer: LineBufferView = {
    rows: profile.pixels === 'bayer' ? 'two rows' : 'a row',
    wordBits,
    ramWords,
    windowBits,
    topSteps: topValues / plan.values - ramWords,
  };
  const inWindow = (index: number): string => top(bits, windowBits, index * bits);
  const lanes = span(0, plan.values - 1).map((index): Lane => ({
    name: colours > 1 ? COLOURS[index] : `pixel_${index}`,
    before: colours > 1 && index > 0 && COLOURS[index - 1],
    range: top(bits, wordBits, index * bits),
    left: top(bits, leftBits + wordBits, index * bits),
    aboveLeft: inWindow(index),
    above: inWindow(index + stride),
    aboveRight: reachOf(profile) > 0 && inWindow(index + 2 * stride),
  }));
  const signs = lanes.reduce((all) => (all << BigInt(bits)) | BigInt(valueOffset(profile)), 0n);
  const flipsSigns = signs > 0 ? ` ^ ${hex(signs, wordBits)}` : '';
  const ram = { n: wordBits, blocks: ramWords, inRam: true, tellsFilled: true };
  return {
    view: { bits, wordBits, leftBits, rowBits: leftBits + wordBits, windowBits, flipsSigns, lanes },
    parts: [
      part('fitted/kinds/pictures/guess/line_buffer', buffer, `${module}_line_buffer`),
      ...(ramWords > 0 ? [delayLinePart(ram, `${module}_line_buffer_ram`)] : []),
    ],
  };
}
