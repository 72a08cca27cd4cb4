import { worstRatio } from '../../model/fitted/frame/code.js';
import { describeFitted } from '../../model/fitted/kind.js';
import type { FittedScheme } from '../../model/fitted/scheme.js';
import type { Design, Side } from '../design.js';
import type { CoreOptions } from '../options.js';
import { fittedDecoder } from './decoder.js';
import { fittedEncoder } from './encoder.js';
import { fittedShape, hardwareOf } from './kind.js';

export function fittedDesign(scheme: FittedScheme, options: CoreOptions): Design {
  const shape = fittedShape(scheme, options);
  const { code, arch, lanes, dataBytes, codeBytes, packet, video } = shape;
  const [encoder, decoder] = [fittedEncoder(shape), fittedDecoder(shape)];
  const facts = hardwareOf(code.profile).facts(shape);
  const peak = (side: Side): number => Math.min(dataBytes, facts[side].peakBytes);
  const growth = Math.max(0, Math.ceil(100 * (worstRatio(code) - 1)));
  return {
    title: `${describeFitted(code.profile)}, ${lanes > 1 ? `${lanes} lanes` : arch}`,
    defaultName: facts.name,
    options: {
      profile: code.profile,
      arch,
      ...(lanes > 1 && { lanes }),
      dataBytes,
      codeBytes,
      ...(packet && { packet }),
      ...encoder.options,
      ...(video && { video: true, height: options.height }),
    },
    parts: [...encoder.parts, ...decoder.parts],
    stream: {
      encoder: { ...encoder.top, ...video, latency: encoder.latency },
      decoder: { ...decoder.top, ...video, latency: decoder.latency },
    },
    peakBytesPerClock: { encoder: peak('encoder'), decoder: peak('decoder') },
    facts: [
      ...(facts.others ?? []),
      ['worst growth', `${growth}%, and a few bytes a ${packet ? 'packet' : 'frame'}`],
      ['encoder rate', encoder.rate],
      ['decoder rate', decoder.rate],
      ...encoder.facts,
      [encoder.facts.length > 0 ? 'other block RAM' : 'block RAM', facts.memory],
    ],
    warnings: [...facts.warnings, ...encoder.warnings],
  };
}
