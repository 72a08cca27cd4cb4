// Finds the sample format and the number of channels under which data codes smallest.
import { span } from '../../../../arithmetic.js';
import { SAMPLE_FORMATS, type SampleFormat, sampleLayout } from '../../../../bits/sample-format.js';
import { bytesIn, type Stretch } from '../../../../bits/split.js';
import { MAX_SINGLE_CHANNELS } from '../profile.js';
import { roughDraft } from './draft.js';
import {
  type Layout,
  type Parts,
  piecesOf,
  type Recording,
  recordingsOf,
  stretchesOf,
} from './recording.js';

/** Signed and unsigned samples code alike, so one of each pair is tried. */
const TRIED_FORMATS: SampleFormat[] = ['u8', 's16le', 's16be', 's24le', 's32le'];
/** Every layout is scored on the same bytes, in pieces that hold many rounds of the widest. */
const SCORED_BYTES = 48 * 1024;
const PIECE_BYTES = 6 * 1024;
const SETTLING_BYTES = 6 * 1024;
/** Twice the channels must make the size smaller by this share. */
const DOUBLING_CHARGE = 0.02;
/**
 * Three coefficients can reach over up to four channels, so too few channels may code about as small
 * as the true number. Within this share of the size, the count with the smallest steps wins.
 */
const SIZE_SLACK = 0.08;
/** A whole byte of zero bits is likelier the high byte of small values, in the other byte order. */
const ZERO_BYTE_CHARGE = 0.03;
const SHORTLIST = 2;
/** The rounds over which the size of a channel's steps is taken to hold still. */
const SPELL = 16;

export interface LayoutGuess extends Layout {
  /** About the coded size over the data's size. A whole fit is a little smaller. */
  ratio: number;
}

const charged = (size: number, channels: number): number =>
  size * (1 + DOUBLING_CHARGE * Math.log2(channels));

/** A quick stand-in for the bits a sample: from the mean step, or change of step, in each spell. */
function roughness(recordings: readonly Recording[], channels: number, width: number): number {
  const spareBits = 32 - width;
  let bits = 0;
  for (const { samples, firstScored } of recordings) {
    const stepAt = (at: number): number =>
      ((samples[at] - (at < channels ? 0 : samples[at - channels])) << spareBits) >> spareBits;
    const opening = Math.max(firstScored, Math.min(2 * MAX_SINGLE_CHANNELS, samples.length >> 2));
    for (let start = opening; start < samples.length; start += SPELL * channels) {
      const end = Math.min(samples.length, start + SPELL * channels);
      for (let first = start; first < Math.min(end, start + channels); first++) {
        let [count, steps, changes] = [0, 0, 0];
        let last = first < channels ? 0 : stepAt(first - channels);
        for (let at = first; at < end; at += channels, count++) {
          const step = stepAt(at);
          steps += Math.abs(step);
          changes += Math.abs(step - last);
          last = step;
        }
        bits += count * Math.log2(1 + (4 * Math.min(steps, changes)) / count);
      }
    }
  }
  return bits;
}

/** The counts that look smoothest, and some that divide the first of them; smoothest first. */
function likelyChannels(recordings: readonly Recording[], format: SampleFormat): number[] {
  const width = 8 * sampleLayout(format).bytes;
  const ranked = span(1, MAX_SINGLE_CHANNELS)
    .map((count) => ({ count, bits: charged(roughness(recordings, count, width), count) }))
    .sort((a, b) => a.bits - b.bits)
    .map(({ count }) => count);
  const divisors = ranked.filter((count) => ranked[0] % count === 0).slice(0, SHORTLIST + 1);
  return ranked.filter((count, rank) => rank < SHORTLIST || count <= 2 || divisors.includes(count));
}

/**
 * The reading under which the values jump less. If they never cross where the two part, it is the
 * one whose middle lies nearer to them; but bytes that all stay below 128 are taken as unsigned.
 */
function withLikelierSign(pieces: Stretch[], { sampleFormat, channels }: Layout): SampleFormat {
  const spareBits = 32 - 8 * sampleLayout(sampleFormat).bytes;
  let signedJumpsLess = 0;
  let nearerToZero = 0;
  let hasTopBit = false;
  for (const { samples } of recordingsOf(pieces, sampleFormat)) {
    for (let at = channels; at < samples.length; at++) {
      const [now, before] = [samples[at] << spareBits, samples[at - channels] << spareBits];
      signedJumpsLess += Math.abs((now >>> 0) - (before >>> 0)) - Math.abs(now - before);
      nearerToZero += 2 ** 30 - Math.abs(now);
      hasTopBit ||= now < 0;
    }
  }
  const isSigned = (signedJumpsLess || nearerToZero) >= 0 && (hasTopBit || spareBits < 24);
  const name = (isSigned ? 's' : 'u') + sampleFormat.slice(1);
  return SAMPLE_FORMATS.find((format) => format === name) ?? sampleFormat;
}

/**
 * The likeliest layout for each size and byte order of sample, best first. What `told` states is
 * not guessed. Without a format, each part must start at a multiple of SAMPLE_ALIGN_BYTES.
 */
export function guessSampleLayout(
  parts: Parts,
  told: Partial<Layout> = {},
  isQuick = false,
): LayoutGuess[] {
  const pieces = piecesOf(
    stretchesOf(parts),
    SCORED_BYTES / (isQuick ? 4 : 1),
    PIECE_BYTES,
    SETTLING_BYTES,
  );
  const dataBits = Math.max(1, 8 * bytesIn(pieces));
  const scoredAs = (recordings: Recording[], layout: Layout): LayoutGuess & { cost: number } => {
    const { bits, draft } = roughDraft(recordings, layout);
    const cost = charged(bits, layout.channels) * (draft.zeroBits < 8 ? 1 : 1 + ZERO_BYTE_CHARGE);
    return { ...layout, ratio: bits / dataBits, cost };
  };
  const best = (told.sampleFormat ? [told.sampleFormat] : TRIED_FORMATS).map((sampleFormat) => {
    const recordings = recordingsOf(pieces, sampleFormat);
    const counts = told.channels ? [told.channels] : likelyChannels(recordings, sampleFormat);
    const guesses = counts.map((channels) => scoredAs(recordings, { sampleFormat, channels }));
    const least = Math.min(...guesses.map(({ cost }) => cost));
    return guesses.filter(({ cost }) => cost <= least * (1 + SIZE_SLACK))[0];
  });
  return best
    .sort((a, b) => a.cost - b.cost)
    .map((guess) => ({
      sampleFormat: told.sampleFormat ?? withLikelierSign(pieces, guess),
      channels: guess.channels,
      ratio: guess.ratio,
    }));
}
