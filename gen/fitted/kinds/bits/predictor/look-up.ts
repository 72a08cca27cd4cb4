// What the stages of both sides share: their ports, their history, and the truth tables over it.
import { bitsToHold } from '../../../../../model/arithmetic.js';
import type { Part } from '../../../../design.js';
import { concat } from '../../../../spell.js';
import { historyPart } from './history.js';
import type { PredictorPlan } from './plan.js';

interface TruthTable {
  name: string;
  signal: string;
  meaning: string;
  entries: number;
  value: bigint;
}

export interface LookUpView {
  bits: number;
  lengthBits: number;
  taps: number[];
  history: { module: string; outputs: string[] } | false;
  tables: TruthTable[];
  /** Selects bit i's entry from a table. */
  index: string;
}

function truthTable(signal: string, meaning: string, entries: number[]): TruthTable {
  const value = BigInt(`0b${entries.toReversed().join('')}`);
  return { name: signal.toUpperCase(), signal, meaning, entries: entries.length, value };
}

function tablesOf({ guesses, near }: PredictorPlan): TruthTable[] {
  if (!near) return [truthTable('guess', 'by the values at the taps', guesses)];
  const ifClear = guesses.filter((_, index) => index % 2 === 0);
  const follows = ifClear.map((guess, index) => guess ^ guesses[2 * index + 1]);
  return [
    truthTable('guess', `if the bit ${near} back is 0`, ifClear),
    truthTable('follows', 'whether a 1 there flips the guess', follows),
  ];
}

export function lookUpOf(plan: PredictorPlan, module: string): { view: LookUpView; parts: Part[] } {
  const { bits, taps, near } = plan;
  const outputs = taps.filter((tap) => tap !== near).map((tap) => `back_${tap}`);
  const view = { bits, lengthBits: bitsToHold(Math.ceil(bits / 8)), taps, tables: tablesOf(plan) };
  if (outputs.length === 0) return { view: { ...view, history: false, index: '' }, parts: [] };
  const history = historyPart(plan, `${module}_history`);
  const index = `[${concat(outputs.toReversed().map((output) => `${output}[i]`))}]`;
  return {
    view: { ...view, history: { module: history.module, outputs }, index },
    parts: [history],
  };
}
