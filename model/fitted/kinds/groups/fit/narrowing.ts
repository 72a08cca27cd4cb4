// What data says about `--sample-bits`.
import type { Stretch } from '../../../../bits/split.js';
import { MIN_MISS_BITS } from '../code/group.js';
import { paddedView, type WordPlan, Words } from '../coders/words.js';

/** Refuses a value that does not fit, with its place in its excerpt. */
export function checkWords(stretches: readonly Stretch[], plan: WordPlan): void {
  const words = new Words(plan);
  const inOrder = stretches.toSorted((a, b) => (a.past?.length ?? 0) - (b.past?.length ?? 0));
  for (const { data, past } of inOrder) {
    words.check(paddedView(data, words.bytes), data.length, past?.length ?? 0);
  }
}

/** The fewest low bits that restore every word. */
export function bitsInUse(
  stretches: readonly Stretch[],
  plan: Omit<WordPlan, 'sampleBits'>,
): number {
  let sampleBits = MIN_MISS_BITS;
  let words = new Words({ ...plan, sampleBits });
  for (const { data } of stretches) {
    const view = paddedView(data, words.bytes);
    for (let at = 0; at + words.bytes <= data.length; at += words.bytes) {
      const word = words.read(view, at);
      while (words.wordOf(word) !== word) words = new Words({ ...plan, sampleBits: ++sampleBits });
    }
  }
  return sampleBits;
}
