// What `sim` adds for a live core.
import { loadOf } from '../../choose/link/load.js';
import { sizeLink } from '../../choose/link/sizing.js';
import type { Outcome } from '../../gen/fitted/live/pace.js';
import type { GeneratedCore } from '../../gen/generate.js';
import { sum } from '../../model/arithmetic.js';
import { asTaken } from '../../sim/device.js';
import type { FillSample } from '../../sim/link/drive-link.js';
import { type LiveOptions, type LiveRun, simulatedTrial } from '../../sim/link/live-run.js';
import { withProgress } from '../../tools/terminal/progress.js';
import { linkSentences, outcomeText } from '../terminal/link-text.js';

/** One input on the link. */
export interface SimLink {
  label: string;
  /** The command that gives it again. */
  replay: string;
  /** All of LinkFigures, where a source or a link was described. */
  figures: Outcome & { fifoBytes: number };
  sentences: string[];
  fills: FillSample[];
}

export async function linkOf(
  core: GeneratedCore,
  { label, replay, data }: Pick<SimLink, 'label' | 'replay'> & { data: Uint8Array },
  { fifoPeak, packetsLost, fills }: LiveRun,
  options: LiveOptions,
): Promise<SimLink> {
  const own = { fifoBytes: core.manifest.stream?.encoder.fifoBytes ?? 0, fifoPeak, packetsLost };
  const { pace } = options;
  if (!pace) return { label, replay, fills, figures: own, sentences: [outcomeText(own)] };
  const figures = await withProgress('trying other FIFOs and links', (progress) => {
    const taken = asTaken(core, data);
    const trial = simulatedTrial(core, taken, options);
    const shown: typeof trial = (setting) => {
      progress.set('--fifo', `${setting.fifo} --link-rate ${setting.linkRate ?? 'any'}`);
      return trial(setting);
    };
    return sizeLink(loadOf(core, taken, pace), shown, own);
  });
  return { label, replay, fills, figures, sentences: linkSentences(figures) };
}

/** Over all the inputs. */
export function totalOutcome(links: SimLink[]): Outcome | undefined {
  if (links.length === 0) return undefined;
  return {
    fifoPeak: Math.max(...links.map(({ figures }) => figures.fifoPeak)),
    packetsLost: sum(links.map(({ figures }) => figures.packetsLost)),
  };
}

export function simLinkText(links: SimLink[]): string[] {
  const heading = (label: string): string[] =>
    links.length > 1 ? [`${label.replace(/\p{C}/gu, '?')}:`] : [];
  return links.flatMap(({ label, sentences }) => ['', ...heading(label), ...sentences]);
}
