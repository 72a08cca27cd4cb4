import { span } from '../../arithmetic.js';
import { type Automaton, numberStates } from '../automaton.js';
import type { Delimiters } from '../delimiters.js';

/** The bits that go into the value, and the length of the delimiter if that completes it. */
export interface DirectAction {
  emits: string;
  closes?: number;
}

/**
 * The shortest delimiter, and the 0 that the encoder puts before it, are no part of the value, so
 * both are held back until a run turns out shorter or longer. A word of zeros has no such 0.
 */
export function directAutomaton(delimiters: Delimiters): Automaton<DirectAction> {
  const { shortest, longest } = delimiters;
  const ones = (count: number): string => '1'.repeat(count);
  const unstretched = (run: number): number => delimiters.others(1, run).length;
  const atStart = (run: number): string => (run === 0 ? 'start' : `start+${ones(run)}`);
  const holding = (run: number): string => `held 0${ones(run)}`;
  const inRun = (run: number): string => (run > longest ? 'long run' : `run of ${run}`);

  const states = new Map<string, [DirectAction, string][]>();
  for (const [named, zero] of [
    [atStart, ''],
    [holding, '0'],
  ] as const) {
    for (const run of span(0, shortest - 1)) {
      const held = zero + ones(run);
      states.set(named(run), [
        held === '' ? [{ emits: '0' }, 'start'] : [{ emits: held }, holding(0)],
        [{ emits: '' }, named(run + 1)],
      ]);
    }
    states.set(named(shortest), [
      [{ emits: '', closes: shortest }, 'start'],
      [{ emits: zero + ones(unstretched(shortest + 1)) }, inRun(shortest + 1)],
    ]);
  }
  // By now the unstretched run has been emitted. A longer delimiter is kept whole in the value.
  for (const run of span(shortest + 1, longest + 1)) {
    states.set(inRun(run), [
      delimiters.has(run)
        ? [{ emits: `${ones(run - unstretched(run))}0`, closes: run }, 'start']
        : [{ emits: '' }, holding(0)],
      [{ emits: delimiters.has(run + 1) ? '' : '1' }, inRun(run + 1)],
    ]);
  }
  return numberStates(states);
}
