// Sparse bits, as a kind of data.
import { sparseSample } from '../../../random.js';
import { counted } from '../../../wording.js';
import { CodewordQueue } from '../../frame/fast-codewords.js';
import { bitsCode, type BitsCode, bitsHeaderLengths } from './code.js';
import { BlockDecoder, BlockEncoder, BlockWriter } from './coders/fast.js';
import { readBlocks, writeBlocks } from './coders/plain.js';
import { dataOf } from './coders/predictor.js';
import { BITS_FIT } from './fit/fit.js';
import { type BitsProfile, checkBitsProfile, packBits, unpackBits } from './profile.js';

export const BITS = {
  number: 0,
  check: checkBitsProfile,
  pack: packBits,
  unpack: unpackBits,
  describe: ({ n, maxRank, taps }: BitsProfile) =>
    `lean, n = ${n}, K = ${maxRank}, ${counted(taps.length, 'tap')}`,
  layout: () => ({}),
  headerLengths: bitsHeaderLengths,
  code: bitsCode,
  writePlain: writeBlocks,
  readPlain: readBlocks,
  encoder: (code: BitsCode, codewords: CodewordQueue) =>
    new BlockEncoder(code.profile, new BlockWriter(code, codewords)),
  decoder: (code: BitsCode) => new BlockDecoder(code),
  madeUp: (profile: BitsProfile, seed: number, bytes: number) => ({
    label: 'sparse sample',
    data: dataOf(profile, sparseSample(seed, bytes)),
  }),
  fit: BITS_FIT,
};
