import { DataError } from '../../model/errors.js';
import { fittedCode } from '../../model/fitted/code.js';
import { decodePlainFrame, encodePlainFrame } from '../../model/fitted/plain/frame.js';
import { dataOf } from '../../model/fitted/plain/predictor.js';
import { sparseSample } from '../../model/random.js';
import type { FittedScheme } from '../../model/scheme.js';
import type { Subject } from '../subject.js';

const SAMPLE_BYTES = 1 << 18;

export function fittedSubject({ profile }: FittedScheme): Subject {
  const code = fittedCode(profile);
  const unitBits = 8 * code.unitBytes;
  const unit = profile.kind === 'bits' ? 'block' : 'sample';
  return {
    sample(seed) {
      const sparse = sparseSample(seed, SAMPLE_BYTES);
      const data = profile.kind === 'bits' ? dataOf(profile, sparse) : sparse;
      return { label: 'sparse sample', data };
    },
    dataOfFile: (file) => file,
    expected(side, input) {
      if (side === 'encoder') return { bytes: encodePlainFrame(code, input), flagged: false };
      try {
        return { bytes: decodePlainFrame(code, input), flagged: false };
      } catch (error) {
        if (error instanceof DataError) return { flagged: true };
        throw error;
      }
    },
    locate: (side, _, bit) =>
      side === 'encoder'
        ? `bit ${bit} of the frame`
        : `${unit} ${Math.floor(bit / unitBits)}, bit ${bit % unitBits}`,
  };
}
