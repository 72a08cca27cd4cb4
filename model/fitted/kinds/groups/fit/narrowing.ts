// What data says about `--sample-bits`.
import type { Split, Stretch } from '../../../../bits/split.js';
import { counted } from '../../../../wording.js';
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

/** Suggests --sample-bits, where the values leave some of the plan's unused. */
export function narrowingAdvice(
  { fitted, heldOut }: Split,
  plan: WordPlan,
  leastBits = MIN_MISS_BITS,
): string[] {
  const bits = Math.max(leastBits, bitsInUse([...fitted, ...heldOut], plan));
  if (bits === plan.sampleBits) return [];
  return [
    `Every value that was read fits ${bits} bits. If that holds for all that your converter can give, --sample-bits ${bits} makes both cores smaller.`,
  ];
}

/** Tells of low bits that are zero in every word, as from a converter whose bits lie at the top. */
export function zeroBitsAdvice({ fitted, heldOut }: Split, plan: WordPlan): string[] {
  const words = new Words(plan);
  let ones = 0;
  for (const { data } of [...fitted, ...heldOut]) {
    const view = paddedView(data, words.bytes);
    for (let at = 0; at < data.length && ones % 2 === 0; at += words.bytes)
      ones |= words.read(view, at);
  }
  const zeros = 31 - Math.clz32(ones & -ones);
  if (zeros < 1) return [];
  return [
    `Every value that was read ends in ${counted(zeros, 'bit')} of zero, and this code pays for those. Shift them out ahead of the core, and fit to data without them.`,
  ];
}
