// Logic captures, and other bits whose changes repeat, as a kind of data.
import { counted, grouped } from '../../../wording.js';
import { type CopiesCode, copiesCode, copiesHeaderLengths } from './code.js';
import { CopyDecoder, copyEncoder } from './coders/fast.js';
import { readEvents, writeEvents } from './coders/plain.js';
import { COPIES_FIT } from './fit/fit.js';
import { madeUpCapture } from './made-up.js';
import { checkCopiesProfile, type CopiesProfile, packCopies, unpackCopies } from './profile.js';

export const COPIES = {
  number: 4,
  check: checkCopiesProfile,
  pack: packCopies,
  unpack: unpackCopies,
  describe: ({ window, n, maxRank, taps }: CopiesProfile) =>
    `copies, ${grouped(window)} events, n = ${n}, K = ${maxRank}, ${counted(taps.length, 'tap')}`,
  layout: ({ probes }: CopiesProfile) => (probes > 0 ? { probes } : {}),
  headerLengths: copiesHeaderLengths,
  code: copiesCode,
  writePlain: writeEvents,
  readPlain: readEvents,
  encoder: copyEncoder,
  decoder: (code: CopiesCode) => new CopyDecoder(code),
  madeUp: (profile: CopiesProfile, seed: number, bytes: number) => ({
    label: 'made-up capture',
    data: madeUpCapture(profile, seed, bytes),
  }),
  fit: COPIES_FIT,
};
