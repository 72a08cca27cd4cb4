// The predictor of plain/predictor.ts, on 32-bit words and in place.
import { WordHistory } from '../../../../bits/word-history.js';
import { viewOf } from '../../../../bytes.js';
import { guessDiagram } from '../guess-diagram.js';
import { MAX_TAPS } from '../profile.js';
import type { Predictor } from './predictor.js';

export class FastPredictor {
  private readonly history: WordHistory;
  private readonly taps: Int32Array;
  /** For each choice of the diagram: its tap, and its two inputs. */
  private readonly choices: Int32Array;
  /** The diagram's signals, then a word for each tap. */
  private readonly signals: Int32Array;
  private readonly firstTapSignal: number;
  private readonly ifNearestClear: number;
  private readonly ifNearestSet: number;
  private readonly changesNothing: boolean;
  /** Whether the signals are those for far taps of all zeros, which is the common case. */
  private isQuiet = false;

  constructor({ taps, guesses }: Predictor) {
    const { choices, ifNearestClear, ifNearestSet } = guessDiagram(guesses);
    const firstTap = 2 + choices.length;
    this.taps = Int32Array.from(taps.length > 0 ? taps : [32]);
    this.history = new WordHistory(Math.max(...this.taps));
    this.choices = Int32Array.from(
      choices.flatMap(({ tap, ifClear, ifSet }) => [firstTap + tap, ifClear, ifSet]),
    );
    this.signals = new Int32Array(firstTap + MAX_TAPS);
    this.signals[1] = -1;
    this.firstTapSignal = firstTap;
    this.ifNearestClear = ifNearestClear;
    this.ifNearestSet = ifNearestSet;
    this.changesNothing = !guesses.includes(1);
  }

  /** Starts a new frame. */
  reset(): void {
    this.history.reset();
  }

  /** Turns the first `count` words, which follow those of the previous call, into their residual. */
  apply(words: DataView, count: number): void {
    if (this.changesNothing) return;
    const { signals, history, ifNearestClear, ifNearestSet } = this;
    const nearest = this.taps[0];
    const hasFarTaps = this.choices.length > 0;
    for (let at = 0; at < 4 * count; at += 4) {
      const word = words.getInt32(at);
      history.set(word);
      if (hasFarTaps) this.chooseByFarTaps();
      const near = history.delayed(nearest);
      words.setInt32(
        at,
        word ^ ((signals[ifNearestClear] & ~near) | (signals[ifNearestSet] & near)),
      );
      history.advance();
    }
  }

  undo(words: DataView, count: number): void {
    if (this.changesNothing) return;
    const { signals, history, ifNearestClear, ifNearestSet } = this;
    const nearest = this.taps[0];
    const hasFarTaps = this.choices.length > 0;
    for (let at = 0; at < 4 * count; at += 4) {
      history.set(0);
      if (hasFarTaps) this.chooseByFarTaps();
      // A bit is `word`'s, XORed with the nearest tap wherever `follows` is set.
      let follows = signals[ifNearestClear] ^ signals[ifNearestSet];
      let word =
        words.getInt32(at) ^ signals[ifNearestClear] ^ (follows & history.delayed(nearest));
      for (let reach = nearest; reach < 32 && word !== 0; reach *= 2) {
        word ^= follows & (word >>> reach);
        follows &= follows >>> reach;
      }
      words.setInt32(at, word);
      history.set(word);
      history.advance();
    }
  }

  private chooseByFarTaps(): void {
    const { taps, signals, choices, firstTapSignal } = this;
    let any = 0;
    for (let tap = 1; tap < taps.length; tap++) {
      any |= signals[firstTapSignal + tap] = this.history.delayed(taps[tap]);
    }
    if (any === 0 && this.isQuiet) return;
    this.isQuiet = any === 0;
    for (let at = 0, signal = 2; at < choices.length; at += 3, signal++) {
      const ifClear = signals[choices[at + 1]];
      signals[signal] = ifClear ^ ((ifClear ^ signals[choices[at + 2]]) & signals[choices[at]]);
    }
  }
}

/** The residual of one frame's data. */
export function fastResidual(predictor: Predictor, data: Uint8Array): Uint8Array {
  const words = Math.ceil(data.length / 4);
  const residual = new Uint8Array(4 * words);
  residual.set(data);
  new FastPredictor(predictor).apply(viewOf(residual), words);
  return residual.subarray(0, data.length);
}
