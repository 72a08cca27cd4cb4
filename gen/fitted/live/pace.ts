// A source and a link, and what becomes of some data between them. Clocks are those of `clk`.

export interface Pace {
  /** The share of clocks that bring a beat; 1 by default. */
  sourceRate?: number;
  /** Bytes a clock, outside the link's pauses. By default, all that the code bus carries. */
  linkRate?: number;
  /** The link takes nothing for the last `clocks` of `every` so many. */
  linkPause?: { clocks: number; every: number };
  /** The frequency of m_clk over that of clk. By default 1, or what `linkRate` needs. */
  clockRatio?: number;
}

export interface Outcome {
  /** The most bytes that were in the FIFO. */
  fifoPeak: number;
  packetsLost: number;
}

export interface TrialSetting {
  fifo: number;
  linkRate?: number;
  /** The outcome need only say whether anything is lost. */
  stopsAtLoss?: boolean;
}

/** Takes the same data through a core with another FIFO or link, in simulation or by estimate. */
export type Trial = (setting: TrialSetting) => Promise<Outcome>;

/** How long the source takes to bring so many bytes. */
export function sourceClocks(bytes: number, busBytes: number, { sourceRate = 1 }: Pace): number {
  return Math.ceil(Math.max(1, Math.ceil(bytes / busBytes)) / sourceRate);
}

/** The share of clocks on which the link does not pause. */
export function openShare({ linkPause }: Pace): number {
  return linkPause ? 1 - linkPause.clocks / linkPause.every : 1;
}

/** The pace with its defaults, and with a link no faster than the code bus. */
export function settledPace(
  pace: Pace,
  { outputBytes, twoClocks }: { outputBytes: number; twoClocks?: boolean },
): Pace & Required<Omit<Pace, 'linkPause'>> {
  const { sourceRate = 1, linkPause } = pace;
  const needed = Math.max(1, (pace.linkRate ?? 0) / outputBytes);
  const clockRatio = twoClocks ? (pace.clockRatio ?? needed) : 1;
  const linkRate = Math.min(pace.linkRate ?? Infinity, clockRatio * outputBytes);
  return { sourceRate, linkRate, linkPause, clockRatio };
}
