import { type Command, InvalidArgumentError } from 'commander';
import type { Pace } from '../../gen/fitted/live/pace.js';
import type { CoreOptions } from '../../gen/options.js';
import { UsageError } from '../../model/errors.js';

const FLAGS: Record<keyof Pace, string> = {
  linkRate: '--link-rate',
  sourceRate: '--source-rate',
  linkPause: '--link-pause',
  clockRatio: '--clock-ratio',
};

const NUMBER = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A parser for a number, or for one over another, as in 11520/48e6. */
function ratio(least: number, most: number): (text: string) => number {
  return (text) => {
    const [above, below = '1', ...more] = text.split('/');
    const value = Number(above) / Number(below);
    const isWellFormed = more.length === 0 && NUMBER.test(above) && NUMBER.test(below);
    if (isWellFormed && value >= least && value <= most) return value;
    throw new InvalidArgumentError(
      `Give a number from ${least} to ${most}, such as 0.25 or 12e6/48e6.`,
    );
  };
}

function pause(text: string): Pace['linkPause'] {
  const [, clocks, every] = (/^(\d{1,12})\/(\d{1,12})$/.exec(text) ?? []).map(Number);
  if (clocks < every) return { clocks, every };
  throw new InvalidArgumentError('Give the clocks of a pause and of its period, as in 2000/50000.');
}

export function addLinkOptions(command: Command): Command {
  return command
    .optionsGroup('Source and link, with --live:')
    .option(
      `${FLAGS.linkRate} <bytes>`,
      "the link's bytes for each clock of clk, as 0.25 or 12e6/48e6 (default: the code bus's)",
      ratio(1e-6, 1024),
    )
    .option(
      `${FLAGS.sourceRate} <share>`,
      'the share of clocks that bring a beat (default: 1)',
      ratio(1e-6, 1),
    )
    .option(
      `${FLAGS.linkPause} <clocks/period>`,
      'the link stops for so many clocks in each period',
      pause,
    )
    .option(
      `${FLAGS.clockRatio} <ratio>`,
      "with --two-clocks: m_clk's frequency over clk's (default: 1, or what the link needs)",
      ratio(0.001, 1024),
    );
}

const givenOf = (flags: Pace): (keyof Pace)[] =>
  (Object.keys(FLAGS) as (keyof Pace)[]).filter((key) => flags[key] !== undefined);

/** Refuses a flag that is for live cores alone, unless this is one. */
export function requireLive(flag: string, { live, packet }: CoreOptions): void {
  if (live) return;
  const nearest = packet === undefined ? '--live --packet 1024' : '--live';
  throw new UsageError(
    `${flag} is for a core that cannot stall its source; the nearest that works adds ${nearest}`,
  );
}

/** Undefined if no flag describes a source or a link. */
export function paceOf(flags: Pace, options: CoreOptions): Pace | undefined {
  const given = givenOf(flags);
  if (given.length === 0) return undefined;
  requireLive(FLAGS[given[0]], options);
  if (flags.clockRatio !== undefined && !options.twoClocks) {
    throw new UsageError(`${FLAGS.clockRatio} is for m_clk; add --two-clocks, or leave it out`);
  }
  return Object.fromEntries(given.map((key) => [key, flags[key]]));
}

/** The flags that give this pace again. */
export function paceArguments(pace: Pace): string[] {
  return givenOf(pace).flatMap((key) => {
    const value = pace[key];
    return [FLAGS[key], typeof value === 'object' ? `${value.clocks}/${value.every}` : `${value}`];
  });
}
