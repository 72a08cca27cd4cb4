// The smallest FIFO and the slowest link that lose nothing of some data.
import { type Outcome, openShare, settledPace, type Trial } from '../../gen/fitted/live/pace.js';
import { FIFO_BYTES, fifoFrom } from '../../gen/fitted/live/plan.js';
import { LEAST_DEPTH, SPARE_PLACES } from '../../gen/stream/fifo/fifo.js';
import type { Load } from './load.js';

export interface LinkFigures extends Outcome {
  fifoBytes: number;
  packets: number;
  /** Means, in bytes a clock: what the data codes to, and what the link and the code bus carry. */
  codedRate: number;
  carriedRate: number;
  /** With this link. Null if even the largest loses packets. */
  smallestFifo: number | null;
  /** With this FIFO, as --link-rate. Null if even the fastest loses packets; 0 if none does. */
  slowestLink: number | null;
  /** What no FIFO of code makes up for, on a long recording: a slow link, bus or coder. */
  bottleneck: 'link' | 'bus' | 'coder' | null;
}

/** Rates are tried this far apart. */
const RATE_STEP = 1.01;
/** With two clocks, m_clk is tried up to this much faster than the FIFO is written. */
const FASTEST_READER = 2;

const meanRates = (load: Load): Pick<LinkFigures, 'codedRate' | 'carriedRate'> => ({
  codedRate: load.codedBytes / load.clocks,
  carriedRate: settledPace(load.pace, load.top).linkRate * openShare(load.pace),
});

function bottleneckOf(load: Load, roomy: Outcome): LinkFigures['bottleneck'] {
  const { codedRate, carriedRate } = meanRates(load);
  const { linkRate } = settledPace(load.pace, load.top);
  if (roomy.packetsLost > 0 && 2 * roomy.fifoPeak < FIFO_BYTES.most) return 'coder';
  if (carriedRate >= codedRate) return null;
  return linkRate === load.pace.linkRate || linkRate >= codedRate ? 'link' : 'bus';
}

/** What the largest FIFO would do; a smaller one that loses nothing does the same. */
async function roomyOutcome({ pace }: Load, trial: Trial, own?: Outcome): Promise<Outcome> {
  return own?.packetsLost === 0 ? own : trial({ fifo: FIFO_BYTES.most, linkRate: pace.linkRate });
}

async function smallestFifo({ top, pace }: Load, trial: Trial, peak: number): Promise<number> {
  const word = top.fifoWordBytes;
  const doubt = SPARE_PLACES * word;
  const tight = fifoFrom(Math.max(peak - doubt, LEAST_DEPTH * word));
  if (peak + 2 * doubt < tight) return tight;
  // Whether the last few places are used depends on where the packets end.
  const { packetsLost } = await trial({ fifo: tight, linkRate: pace.linkRate, stopsAtLoss: true });
  return packetsLost === 0 ? tight : 2 * tight;
}

/** The least whole number from `least` to `most` that passes, sought outwards from a guess. */
async function leastPassing(
  [least, most]: [number, number],
  guess: number,
  passes: (value: number) => Promise<boolean>,
): Promise<number | undefined> {
  let [failed, passed] = [least - 1, most + 1];
  for (let [next, stride] = [guess, 1]; passed - failed > 1; stride *= 4) {
    const value = next > failed && next < passed ? next : Math.floor((failed + passed) / 2);
    if (await passes(value)) [passed, next] = [value, Math.max(least, value - stride)];
    else [failed, next] = [value, Math.min(most, value + stride)];
  }
  return passed > most ? undefined : passed;
}

async function slowestLink(load: Load, trial: Trial): Promise<number | null> {
  const { top, pace, codedBytes, clocks } = load;
  const asked = { ...pace, linkRate: FASTEST_READER * top.fifoWordBytes };
  const fastest = settledPace(asked, top).linkRate;
  // Step 0 is the fastest. The lowest carries less than a byte in all.
  const lowest = -Math.ceil(Math.log(fastest * clocks) / Math.log(RATE_STEP));
  const rateAt = (step: number): number => Number((fastest * RATE_STEP ** step).toPrecision(3));
  const search = (by: Trial, guess: number): Promise<number | undefined> =>
    leastPassing([lowest, 0], guess, async (step) => {
      const setting = { fifo: top.fifoBytes, linkRate: rateAt(step), stopsAtLoss: true };
      return (await by(setting)).packetsLost === 0;
    });
  const atMean = Math.round(Math.log(codedBytes / clocks / fastest) / Math.log(RATE_STEP));
  const step = await search(trial, (await search(load.estimate, atMean)) ?? 0);
  if (step === undefined) return null;
  return step === lowest ? 0 : rateAt(step);
}

/** `own` is the outcome with the core's own FIFO and link. */
export async function sizeLink(load: Load, trial: Trial, own: Outcome): Promise<LinkFigures> {
  const roomy = await roomyOutcome(load, trial, own);
  const bottleneck = bottleneckOf(load, roomy);
  const needed = roomy.packetsLost > 0 ? Infinity : await smallestFifo(load, trial, roomy.fifoPeak);
  return {
    fifoBytes: load.top.fifoBytes,
    fifoPeak: own.fifoPeak,
    packets: load.packets,
    packetsLost: own.packetsLost,
    ...meanRates(load),
    smallestFifo: needed > FIFO_BYTES.most ? null : needed,
    slowestLink: bottleneck === 'coder' ? null : await slowestLink(load, trial),
    bottleneck,
  };
}

/** Twice the highest fill, or undefined where no FIFO can help. */
export async function pickFifo(load: Load, trial: Trial): Promise<number | undefined> {
  const { codedRate, carriedRate } = meanRates(load);
  if (carriedRate < codedRate) return undefined;
  const { fifoPeak } = await roomyOutcome(load, trial);
  return fifoFrom(Math.max(2 * fifoPeak, LEAST_DEPTH * load.top.fifoWordBytes));
}
