import { isBitsCode, worstRatio } from '../../model/fitted/frame/code.js';
import type { SamplesProfile } from '../../model/fitted/profile.js';
import { describeFitted, type FittedScheme } from '../../model/fitted/scheme.js';
import type { Design } from '../design.js';
import type { CoreOptions } from '../options.js';
import { fittedDecoder } from './decoder.js';
import { fittedEncoder } from './encoder.js';
import { predictorMemory } from './kinds/bits/predictor/cost.js';
import { samplesMemory } from './kinds/samples/cost.js';
import { CLOCKS_A_SAMPLE } from './kinds/samples/decoder/sample-reader.js';
import { fittedShape, type FittedShape } from './shape.js';

function defaultName({ code: { profile }, arch, lanes }: FittedShape): string {
  if (profile.kind === 'samples') return `${profile.sampleFormat}x${profile.channels}`;
  const variant = arch === 'skip' ? '_skip' : lanes > 1 ? `x${lanes}` : '';
  return `lean${profile.n}${variant}`;
}

export function fittedDesign(scheme: FittedScheme, options: CoreOptions): Design {
  const shape = fittedShape(scheme, options);
  const { code, arch, lanes, dataBytes, codeBytes, beatUnits, packet } = shape;
  const [encoder, decoder] = [fittedEncoder(shape), fittedDecoder(shape)];
  const peak = (clocks: number): number =>
    Math.min(dataBytes, (beatUnits * code.unitBytes) / clocks);
  const growth = Math.max(0, Math.ceil(100 * (worstRatio(code) - 1)));
  return {
    title: `${describeFitted(code.profile)}, ${lanes > 1 ? `${lanes} lanes` : arch}`,
    defaultName: defaultName(shape),
    options: {
      profile: code.profile,
      arch,
      ...(lanes > 1 && { lanes }),
      dataBytes,
      codeBytes,
      ...(packet && { packet }),
    },
    parts: [...encoder.parts, ...decoder.parts],
    stream: {
      encoder: { inputBytes: dataBytes, outputBytes: codeBytes, latency: encoder.latency },
      decoder: { inputBytes: codeBytes, outputBytes: dataBytes, latency: decoder.latency },
    },
    peakBytesPerClock: { encoder: peak(1), decoder: peak(isBitsCode(code) ? 1 : CLOCKS_A_SAMPLE) },
    facts: [
      ['worst growth', `${growth}%, and a few bytes a ${packet ? 'packet' : 'frame'}`],
      ['encoder rate', encoder.rate],
      ['decoder rate', decoder.rate],
      [
        'block RAM',
        isBitsCode(code)
          ? predictorMemory(code.profile, beatUnits * code.profile.n)
          : samplesMemory(code.profile as SamplesProfile),
      ],
    ],
    warnings: [],
  };
}
