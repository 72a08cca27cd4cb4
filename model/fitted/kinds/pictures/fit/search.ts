// Fits profiles to pictures of a known width: one for each correction that is worth considering.
import { span } from '../../../../arithmetic.js';
import type { PixelFormat } from '../../../../bits/pixel-format.js';
import { PROFILE_FORMAT } from '../../../../bits/profile-fields.js';
import { bytesIn, spread, type Stretch } from '../../../../bits/split.js';
import { seededRandom } from '../../../../random.js';
import { FLAT_HEADERS } from '../../groups/code/headers.js';
import { guardedHeaders } from '../../groups/code/tally.js';
import { leastBy } from '../../samples/fit/coefficients.js';
import type { Recording } from '../../samples/fit/recording.js';
import { geometryOf } from '../geometry.js';
import { checkPicturesProfile, type PicturesProfile } from '../profile.js';
import { bestCorrections, NO_CORRECTION } from './correction.js';
import { inGroups, stripOf, tallyOf } from './size.js';

const COUNTED_BYTES = 1 << 19;
const LIKELY_BIAS = 18;
const BIASES = span(13, 23);
/** Taken as a mosaic, a grey picture grows by a tenth or more. */
const MOSAIC_GAIN = 0.98;
/** Random input may grow by 15%. This keeps a margin for other such input. */
const NOISE_RATIO = 1.14;
const NOISE_VALUES = 12 * 1024;

export type PictureRequest = Pick<PicturesProfile, 'width' | 'sampleFormat' | 'sampleBits'> & {
  /** Left out where the data is to say whether it is grey or a mosaic. */
  pixels?: PixelFormat;
};

export function plainDraft(
  { width, sampleFormat, sampleBits }: PictureRequest,
  pixels: PixelFormat,
): PicturesProfile {
  return {
    format: PROFILE_FORMAT,
    version: 2,
    kind: 'pictures',
    pixels,
    width,
    sampleFormat,
    sampleBits,
    correction: NO_CORRECTION,
    levelBias: LIKELY_BIAS,
    ...FLAT_HEADERS,
  };
}

function withLevels(strips: Recording[], draft: PicturesProfile): PicturesProfile {
  const grouped = inGroups(strips, draft);
  const biased = leastBy(
    BIASES.map((levelBias) => ({ ...draft, levelBias })),
    (each) => tallyOf(grouped, each).leastBits(),
  );
  const random = seededRandom(1);
  const samples = Int32Array.from({ length: NOISE_VALUES }, () => random() * 2 ** draft.sampleBits);
  const noise = tallyOf([{ samples, firstScored: 0 }], biased);
  const mostBits = NOISE_RATIO * 8 * geometryOf(draft).valueBytes * NOISE_VALUES;
  return { ...biased, ...guardedHeaders(tallyOf(grouped, biased), noise, mostBits) };
}

function pixelsOf(stretches: Stretch[], request: PictureRequest): PixelFormat {
  const [grey, bayer] = (['grey', 'bayer'] as const).map((pixels) => {
    const draft = plainDraft(request, pixels);
    const strips = stretches.map((stretch) => stripOf(stretch, draft));
    const tally = tallyOf(inGroups(strips, draft), draft);
    return tally.leastBits() / tally.groups;
  });
  return bayer < MOSAIC_GAIN * grey ? 'bayer' : 'grey';
}

export function fitPicturesProfiles(fitted: Stretch[], request: PictureRequest): PicturesProfile[] {
  const stretches = spread(fitted, Math.ceil((fitted.length * COUNTED_BYTES) / bytesIn(fitted)));
  const draft = plainDraft(request, request.pixels ?? pixelsOf(stretches, request));
  const strips = stretches.map((stretch) => stripOf(stretch, draft));
  return bestCorrections(strips, draft).map((correction) =>
    checkPicturesProfile(withLevels(strips, { ...draft, correction })),
  );
}
