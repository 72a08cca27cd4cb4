import { span } from '../../arithmetic.js';
import { type Automaton, numberStates } from '../automaton.js';
import type { Delimiters } from '../delimiters.js';
import type { Suffix } from './reverse-numbering.js';

/** A bit may show that a delimiter of `opens` ones began a new word, or that a suffix is whole. */
export interface ReverseAction {
  opens?: number;
  appends?: Suffix;
}

/**
 * A 0 and the ones after it are held until it is plain whether they are a delimiter. In the first
 * state, which also follows a run longer than any listed, nothing is held.
 */
export function reverseAutomaton(delimiters: Delimiters): Automaton<ReverseAction> {
  const { longest } = delimiters;
  const holding = (run: number): string => `held 0${'1'.repeat(run)}`;
  const release = (run: number): ReverseAction =>
    delimiters.has(run) ? { opens: run } : { appends: run };

  const states = new Map<string, [ReverseAction, string][]>();
  states.set('nothing held', [
    [{}, holding(0)],
    [{ appends: 'one more' }, 'nothing held'],
  ]);
  for (const run of span(0, longest)) {
    states.set(holding(run), [
      [release(run), holding(0)],
      run < longest ? [{}, holding(run + 1)] : [release(run + 1), 'nothing held'],
    ]);
  }
  return numberStates(states);
}
