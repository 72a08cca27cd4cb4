// `fit` with a link: the size of the FIFO, and how the sample fares with it.
import { type Load, loadOf } from '../../choose/link/load.js';
import { type LinkFigures, pickFifo, sizeLink } from '../../choose/link/sizing.js';
import type { Fit } from '../../choose/fit/fit.js';
import type { Room } from '../../choose/fit/options.js';
import { estimateFittedCost } from '../../gen/fitted/cost/fitted-cost.js';
import { fittedShape } from '../../gen/fitted/kind.js';
import type { Pace, Trial } from '../../gen/fitted/live/pace.js';
import { FIFO_BYTES } from '../../gen/fitted/live/plan.js';
import { generate, type GeneratedCore } from '../../gen/generate.js';
import { asTaken } from '../../sim/device.js';
import { simulatedTrial } from '../../sim/link/live-run.js';
import { withProgress } from '../../tools/terminal/progress.js';
import { linkSentences } from '../terminal/link-text.js';

export interface FitLink extends LinkFigures {
  /** The FIFO at twice the highest fill, if `fit` was to pick one and one can help. */
  wantedFifo: number | null;
}

interface Asked {
  data: Uint8Array;
  pace: Pace;
  check: boolean;
  room?: Room;
}

function trialsOf(core: GeneratedCore, { data, pace, check }: Asked): [Load, Trial] {
  const taken = asTaken(core, data);
  const load = loadOf(core, taken, pace);
  return [load, check ? simulatedTrial(core, taken, { pace }) : load.estimate];
}

/** With a FIFO of this size, or with the largest below it that leaves the core within its part. */
function withFifo(fit: Fit, fifo: number, room?: Room): Fit {
  const core = { ...fit.core, fifo };
  const cost = estimateFittedCost(fittedShape(core, core));
  const isTooLarge = room && cost.encoder.rams > room.rams && fifo > FIFO_BYTES.least;
  return isTooLarge ? withFifo(fit, fifo / 2, room) : { ...fit, core, cost };
}

export function fitToLink(given: Fit, asked: Asked): Promise<{ fit: Fit; link: FitLink }> {
  return withProgress('trying the sample on the link', async (progress) => {
    if (asked.check) progress.announce();
    const { linkRate } = asked.pace;
    const picks = given.core.fifo === undefined && linkRate !== undefined;
    const wanted = picks ? await pickFifo(...trialsOf(generate(given.core), asked)) : undefined;
    const fit = wanted ? withFifo(given, wanted, asked.room) : given;
    const [load, trial] = trialsOf(generate(fit.core), asked);
    const own = await trial({ fifo: load.top.fifoBytes, linkRate });
    return { fit, link: { ...(await sizeLink(load, trial, own)), wantedFifo: wanted ?? null } };
  });
}

function choiceText({ wantedFifo, fifoBytes }: FitLink): string[] {
  if (wantedFifo === null) return [];
  if (wantedFifo === FIFO_BYTES.most && wantedFifo === fifoBytes) {
    return [`The core has the largest FIFO, --fifo ${fifoBytes}.`];
  }
  return [
    wantedFifo > fifoBytes
      ? `Twice the highest fill calls for --fifo ${wantedFifo}, but the part's RAM holds only --fifo ${fifoBytes}.`
      : `The core has --fifo ${fifoBytes}, which holds twice the highest fill.`,
  ];
}

export function fitLinkText(link: FitLink, checked: boolean): string[] {
  const caveat = 'These are estimates, which take the coder to keep up with the source.';
  return [...choiceText(link), ...linkSentences(link), ...(checked ? [] : [caveat])];
}
