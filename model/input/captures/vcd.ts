// A value change dump as samples: at a clock's edges, or at even steps. It is played twice, first
// to find the step and the length, so that none of it need stay in memory.
import { gcd } from '../../arithmetic.js';
import type { ByteSource } from '../../byte-source.js';
import { DataError } from '../../errors.js';
import { textPieces } from '../../saved-text.js';
import { counted } from '../../wording.js';
import { type InputOptions, joinWarnings } from '../reading.js';
import type { LazyWords } from '../words.js';
import { formatHertz } from './hertz.js';
import { Runs } from './runs.js';
import {
  clockWords,
  requireCaptureSize,
  requireEdges,
  select,
  type Selection,
} from './selection.js';
import { VcdPlayer } from './vcd-changes.js';
import { readVcdHeader, type VcdHeader } from './vcd-header.js';

interface Dump {
  file: ByteSource;
  header: VcdHeader;
  selection: Selection;
}

/** Takes a sample that is held from one time until another. A clock's sample has only the first. */
type Take = (sample: Uint8Array, hasUnknown: boolean, time: number, until: number) => void;

/** Pauses after each piece of the file. */
function* play({ file, header, selection }: Dump, take: Take): Generator<void> {
  const before = { sample: new Uint8Array(selection.sampleBytes), hasUnknown: false, isLow: false };
  const player: VcdPlayer = new VcdPlayer(header, selection, (time, until) => {
    if (!selection.clock) {
      if (until !== undefined) take(player.sample, player.hasUnknown, time, until);
      return;
    }
    const level = player.clockLevel;
    if (before.isLow && level === 'high') take(before.sample, before.hasUnknown, time, time);
    before.isLow = level === 'low';
    if (!before.isLow) return;
    before.sample.set(player.sample);
    before.hasUnknown = player.hasUnknown;
  });
  for (const text of textPieces(file)) yield player.play(text);
  yield player.end();
}

interface Survey {
  takes: number;
  first: number;
  last: number;
  /** Of all the times. */
  divisor: number;
  /** Whether each time is a multiple of the period that the file notes, but for rounding. */
  keepsRate: boolean;
  firstUnknown?: number;
}

function surveyOf(dump: Dump, period: number): Survey {
  const survey: Survey = { takes: 0, first: 0, last: 0, divisor: 0, keepsRate: true };
  const pieces = play(dump, (_, hasUnknown, time, until) => {
    if (survey.takes++ === 0) survey.first = survey.divisor = time;
    if (until % survey.divisor !== 0) survey.divisor = gcd(until, survey.divisor);
    survey.keepsRate &&= Math.abs(until - Math.round(until / period) * period) <= 1;
    survey.last = until;
    if (hasUnknown) survey.firstUnknown ??= time;
  });
  while (!pieces.next().done);
  return survey;
}

interface Sampling {
  count: number;
  /** The samples from one time up to another. */
  between(time: number, until: number): number;
  when: string;
}

function evenSampling({ header }: Dump, survey: Survey, { sampleRate }: InputOptions): Sampling {
  const { ticksPerSecond = NaN, rate = NaN } = header;
  if (sampleRate && !ticksPerSecond) {
    throw new DataError('the VCD has no $timescale; leave out --sample-rate');
  }
  // A noted rate counts for more than the times' divisor: that is a multiple of the period where
  // the signals are slow, and says nothing where the times are rounded, as at 24 MHz.
  const notedPeriod = ticksPerSecond / rate;
  const keepsNoted =
    notedPeriod % 1 === 0
      ? survey.divisor % notedPeriod === 0
      : survey.keepsRate && notedPeriod > 2;
  const ownPeriod = keepsNoted ? notedPeriod : survey.divisor || 1;
  const period = sampleRate ? ticksPerSecond / sampleRate : ownPeriod;
  // A change that rounding has put a tick late still belongs to its sample.
  const slack = period % 1 === 0 || period < 2 ? 0 : 1;
  const indexOf = (time: number): number => Math.ceil((time - survey.first - slack) / period);
  const between = (time: number, until: number): number => indexOf(until) - indexOf(time);
  const when = ticksPerSecond
    ? `at ${formatHertz(ticksPerSecond / period)}`
    : `every ${counted(period, 'tick')}`;
  return { count: between(survey.first, survey.last), between, when };
}

export function readVcd(file: ByteSource, options: InputOptions): LazyWords {
  const header = readVcdHeader(file);
  const selection = select(header.signals, options);
  const { clock, shape, sampleBytes } = selection;
  const dump = { file, header, selection };
  const survey = surveyOf(dump, (header.ticksPerSecond ?? NaN) / (header.rate ?? NaN));
  if (clock) requireEdges(survey.takes, clock);
  const { count, between, when }: Sampling = clock
    ? { count: survey.takes, between: () => 1, when: clockWords(clock) }
    : evenSampling(dump, survey, options);
  const length = requireCaptureSize(count * sampleBytes, 'give --clock or --sample-rate');
  function* chunks(): Generator<Uint8Array> {
    const runs = new Runs(sampleBytes);
    const pieces = play(dump, (sample, _, time, until) => runs.add(sample, between(time, until)));
    while (!pieces.next().done) yield* runs.drain();
  }
  const unknown =
    survey.firstUnknown !== undefined &&
    `took unknown bits (x or z) as 0, first at #${survey.firstUnknown}; dump from after the reset to avoid them`;
  return {
    ...shape,
    what: `a VCD, ${counted(count, 'sample')} of ${shape.what} ${when}`,
    warning: joinWarnings(shape.warning, unknown),
    data: { length, chunks },
  };
}
