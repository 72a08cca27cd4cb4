// Samples, one a clock, as a kind of data.
import { counted } from '../../../wording.js';
import { CodewordQueue } from '../../frame/fast-codewords.js';
import { type SamplesCode, samplesCode, samplesHeaderLengths } from './code.js';
import { SampleDecoder, SampleEncoder } from './coders/fast.js';
import { readSamples, writeSamples } from './coders/plain.js';
import { SAMPLES_FIT } from './fit/fit.js';
import { checkSamplesProfile, packSamples, type SamplesProfile, unpackSamples } from './profile.js';
import { roughSamples } from './rough-samples.js';

export const SAMPLES = {
  number: 1,
  check: checkSamplesProfile,
  pack: packSamples,
  unpack: unpackSamples,
  describe: ({ sampleFormat, channels }: SamplesProfile) =>
    `samples, ${sampleFormat}, ${counted(channels, 'channel')}`,
  layout: ({ sampleFormat, channels }: SamplesProfile) => ({ samples: sampleFormat, channels }),
  headerLengths: samplesHeaderLengths,
  code: samplesCode,
  writePlain: writeSamples,
  readPlain: readSamples,
  encoder: (code: SamplesCode, codewords: CodewordQueue) => new SampleEncoder(code, codewords),
  decoder: (code: SamplesCode) => new SampleDecoder(code),
  madeUp: (profile: SamplesProfile, seed: number, bytes: number) => ({
    label: 'made-up samples',
    data: roughSamples(seed, profile, bytes),
  }),
  fit: SAMPLES_FIT,
};
