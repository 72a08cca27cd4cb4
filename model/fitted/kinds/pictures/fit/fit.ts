// When `fit` takes the code for pictures, and what it says of it.
import { MAX_WIDTH, MIN_WIDTH, PIXEL_FORMATS } from '../../../../bits/pixel-format.js';
import { sampleLayout } from '../../../../bits/sample-format.js';
import { asFrame, piecesOf, type Split } from '../../../../bits/split.js';
import { requireInteger, UsageError } from '../../../../errors.js';
import { counted, grouped } from '../../../../wording.js';
import { type Drafts, type FitSearch, flagForBits, type KindFit } from '../../../frame/fitting.js';
import { checkWords, narrowingAdvice } from '../../groups/fit/narrowing.js';
import { geometryOf } from '../geometry.js';
import { MIN_VALUE_BITS, NEIGHBOURS, type PicturesProfile, VALUE_FORMATS } from '../profile.js';
import { fitPicturesProfiles, type PictureRequest } from './search.js';
import { costsOf, picturesCodedBytes } from './size.js';

const NAMES = { grey: 'grey', bayer: 'a Bayer mosaic', rgb: 'red, green and blue' };

function checkedRequest(search: FitSearch): PictureRequest {
  const { width, pixels, samples = 'u8' } = search;
  const flag = flagForBits({ ...search, lanes: 1 });
  if (flag) {
    throw new UsageError(
      `${flag} is for sparse bits; leave out either ${flag}, or --width and --pixels`,
    );
  }
  if (pixels !== undefined && !PIXEL_FORMATS.includes(pixels)) {
    throw new UsageError(`--pixels must be one of ${PIXEL_FORMATS.join(', ')}`);
  }
  if (width === undefined) throw new UsageError('a picture needs --width, the pixels in a row');
  if (!Number.isInteger(width) || width < MIN_WIDTH || width > MAX_WIDTH) {
    throw new UsageError(
      `a core takes pictures of ${MIN_WIDTH} to ${grouped(MAX_WIDTH)} pixels a row, not ${grouped(width)}; give one of such a width, or code it as a row of --samples`,
    );
  }
  const sampleFormat = VALUE_FORMATS.find((format) => format === samples);
  if (!sampleFormat) {
    throw new UsageError(
      `a picture has 8 to 16 bits a value; give --samples one of ${VALUE_FORMATS.join(', ')}`,
    );
  }
  const wordBits = 8 * sampleLayout(sampleFormat).bytes;
  const { sampleBits = wordBits } = search;
  requireInteger('--sample-bits', sampleBits, MIN_VALUE_BITS, wordBits);
  const { unitBytes } = geometryOf({ pixels: pixels ?? 'grey', width, sampleFormat });
  search.checkUnit(unitBytes, { samples, width, pixels: pixels ?? 'grey' });
  return { width, pixels, sampleFormat, sampleBits };
}

function search({ fitted, heldOut }: Split, asked: FitSearch): Drafts<PicturesProfile> {
  const request = checkedRequest(asked);
  const { pixels = 'grey' } = request;
  checkWords([...fitted, ...heldOut], {
    ...request,
    channels: geometryOf({ ...request, pixels }).colours,
  });
  return {
    drafts: fitPicturesProfiles(fitted, request).map((profile) => ({
      profile,
      asFrames: picturesCodedBytes(heldOut, profile),
    })),
  };
}

function explain({ pixels, width, sampleBits, correction }: PicturesProfile): string {
  const terms = NEIGHBOURS.filter((_, term) => correction[term] !== 0);
  const corrected = terms.length > 0 ? `, corrected by ${terms.join(', ')}` : ' alone';
  return `Pictures: ${NAMES[pixels]}, ${grouped(width)} pixels wide, ${sampleBits} bits a value. The guess is the median${corrected}.`;
}

/** Codes the sample both ways: whole, and in packets. */
function bandCost(profile: PicturesProfile, { excerpts = [] }: Split, packet: number): string[] {
  const { rowBytes } = geometryOf(profile);
  const bands = excerpts.flatMap((data) => piecesOf(data, packet));
  if (bands.length === excerpts.length) return [];
  const [whole, cut] = [excerpts, bands].map((parts) =>
    picturesCodedBytes(parts.map(asFrame), profile),
  );
  const bytes = Math.round((cut - whole) / (bands.length - excerpts.length));
  const band = packet % rowBytes === 0 ? `band of ${counted(packet / rowBytes, 'row')}` : 'packet';
  return [
    `Each ${band} starts with no row above it. That restart costs about ${counted(bytes, 'byte')}, or ${(100 * (cut / whole - 1)).toFixed(1)}% more code, beside the packet's header and CRC.`,
  ];
}

function advice(profile: PicturesProfile, split: Split, asked: Partial<FitSearch>): string[] {
  const isFound = profile.pixels === 'bayer' && asked.pixels === undefined;
  return [
    ...(isFound
      ? ['The Bayer mosaic was found in the data; --pixels grey or --pixels bayer decides.']
      : []),
    ...(asked.sampleBits
      ? []
      : narrowingAdvice(split, { ...profile, channels: 1 }, MIN_VALUE_BITS)),
    ...(asked.packet ? bandCost(profile, split, asked.packet) : []),
  ];
}

export const PICTURES_FIT: KindFit<PicturesProfile> = {
  claims: ({ width, pixels }) => (width ?? pixels) !== undefined,
  unasked: 'never',
  explored: ({ samples, width, pixels }) => (width ? { samples, width, pixels } : undefined),
  misses: (profile, stretch) => costsOf(profile, stretch).misses,
  bitsEach: (profile, stretch) => costsOf(profile, stretch).bits,
  check: checkedRequest,
  search,
  sizer: (parts) => ({ bytes: (profile) => picturesCodedBytes(parts, profile) }),
  explain,
  advice,
};
