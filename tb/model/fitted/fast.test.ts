import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { codeWhole } from '../../../model/bits/frame-coder.js';
import { concatBytes } from '../../../model/bits/streams.js';
import { DataError } from '../../../model/errors.js';
import { FittedDecoder } from '../../../model/fitted/decoder.js';
import { FittedEncoder } from '../../../model/fitted/encoder.js';
import { fittedCode } from '../../../model/fitted/kind.js';
import { decodePlainFrame, encodePlainFrame } from '../../../model/fitted/plain-frame.js';
import { seededRandom } from '../../../model/random.js';
import { anyProfile, bitsProfile, dataFor, LEAN, samplesProfile } from '../../support/fitted.js';
import { hex, inPieces } from '../../support/schemes.js';

const LONGEST_PIECE = 512;

function verdict(decode) {
  try {
    return hex(decode());
  } catch (error) {
    if (error instanceof DataError) return 'malformed';
    throw error;
  }
}

describe('the fast coders', () => {
  it('give the bytes of the plain ones, in any pieces, frame after frame', () => {
    fc.assert(
      fc.property(
        anyProfile,
        fc.nat(),
        fc.array(fc.nat(3000), { maxLength: 3 }),
        (profile, seed, lengths) => {
          const code = fittedCode(profile);
          const encoder = new FittedEncoder(code);
          const data = [...lengths, seed % 9].map((length) =>
            dataFor(profile, seed + length, length),
          );
          const frames = data.map((each) => inPieces(encoder, each, seed, LONGEST_PIECE));
          expect(frames.map(hex)).toEqual(data.map((each) => hex(encodePlainFrame(code, each))));
          const padding = Uint8Array.of(0xff, 0, 0).subarray(seed % 4);
          const joined = concatBytes(frames.flatMap((frame) => [frame, padding]));
          expect(hex(inPieces(new FittedDecoder(code, true), joined, seed, LONGEST_PIECE))).toBe(
            hex(concatBytes(data)),
          );
        },
      ),
      { numRuns: 150 },
    );
  });

  it('find the same frames malformed', () => {
    const verdicts = new Set();
    fc.assert(
      fc.property(anyProfile, fc.nat(), fc.nat(60), (complete, seed, length) => {
        // A longer header leaves a gap in the code.
        const hasGap = seed % 2 === 1 && 'endHeaderBits' in complete;
        const profile = hasGap ? { ...complete, endHeaderBits: 8 } : complete;
        const code = fittedCode(profile);
        const whole = encodePlainFrame(code, dataFor(profile, seed, length));
        const random = seededRandom(seed);
        const frame = Uint8Array.of(...whole, 0, 0).slice(0, whole.length + 2 - 4 * random() ** 2);
        frame[Math.floor(random() * frame.length)] ^= 1 << (8 * random());
        const plain = verdict(() => decodePlainFrame(code, frame));
        expect(verdict(() => inPieces(new FittedDecoder(code), frame, seed, LONGEST_PIECE))).toBe(
          plain,
        );
        verdicts.add(plain === 'malformed');
      }),
      { numRuns: 600 },
    );
    expect(verdicts.size).toBe(2);
  });

  it.each([
    ['lean', LEAN],
    ['six taps', bitsProfile(1, { n: 32, taps: [5, 256, 999, 1000, 8000, 16384], runClasses: 13 })],
    ['samples', samplesProfile(1, { sampleFormat: 's24le', channels: 3, runClasses: 13 })],
  ])('carry %s across their pieces, through long runs and through noise', (_, profile) => {
    const random = seededRandom(1);
    const noise = Uint8Array.from({ length: 70_000 }, () => 256 * random());
    const data = concatBytes([new Uint8Array(140_001), dataFor(profile, 1, 20_000), noise]);
    const code = fittedCode(profile);
    const frame = codeWhole(new FittedEncoder(code), data);
    expect(hex(frame)).toBe(hex(encodePlainFrame(code, data)));
    expect(hex(codeWhole(new FittedDecoder(code), frame))).toBe(hex(data));
  });
});
