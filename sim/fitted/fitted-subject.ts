import { codeWhole } from '../../model/bits/frame-coder.js';
import { DataError } from '../../model/errors.js';
import { FittedDecoder } from '../../model/fitted/decoder.js';
import { FittedEncoder } from '../../model/fitted/encoder.js';
import type { FittedCode } from '../../model/fitted/frame/code.js';
import { fittedCode, kindOf } from '../../model/fitted/kind.js';
import type { FittedScheme } from '../../model/fitted/scheme.js';
import type { Subject } from '../subject.js';
import { expectedPackets } from './packets.js';

const SAMPLE_BYTES = 1 << 18;

function expectedFrames(code: FittedCode): Subject['expected'] {
  return (side, input) => {
    const coder = side === 'encoder' ? new FittedEncoder(code) : new FittedDecoder(code);
    try {
      return { bytes: codeWhole(coder, input), flagged: false };
    } catch (error) {
      if (error instanceof DataError) return { flagged: true };
      throw error;
    }
  };
}

export function fittedSubject({ profile, packet }: FittedScheme): Subject {
  const code = fittedCode(profile);
  const unitBits = 8 * code.unitBytes;
  return {
    sample: (seed) => kindOf(profile).madeUp(profile, seed, SAMPLE_BYTES),
    dataOfFile: (file) => file,
    expected: packet ? expectedPackets(code, packet) : expectedFrames(code),
    locate: (side, _, bit) =>
      side === 'encoder'
        ? `bit ${bit} of the ${packet ? 'packet' : 'frame'}`
        : `${code.unitName} ${Math.floor(bit / unitBits)}, bit ${bit % unitBits}`,
  };
}
