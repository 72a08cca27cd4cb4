import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fittedCode } from '../../../model/fitted/kind.js';
import { residualOf } from '../../../model/fitted/kinds/bits/coders/predictor.js';
import { packProfile, unpackProfile } from '../../../model/fitted/packed-profile.js';
import { decodePlainFrame, encodePlainFrame } from '../../../model/fitted/plain-frame.js';
import { formatProfile, parseProfile } from '../../../model/schemes/saved-profile.js';
import { anyProfile, dataFor, LEAN, samplesProfile } from '../../support/fitted.js';
import { hex } from '../../support/schemes.js';

const bytes = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
function fromBits(text: string) {
  const octets = text.replaceAll(' ', '').match(/.{1,8}/g);
  return Uint8Array.from(octets, (octet) => parseInt(octet.padEnd(8, '0'), 2));
}

const SAMPLES = {
  ...samplesProfile(1),
  sampleFormat: 'u8',
  coefficients: [0, 0, 0],
  runHeaderBits: [5, 5, 5, 5, 5, 5, 5],
  offsetHeaderBits: new Array(14).fill(5),
  escapeHeaderBits: [5, 5],
  endHeaderBits: 5,
};

describe('frames worked out from the definition', () => {
  // Lean's headers: weight 1 is 00, run class 1 is 011, weight 2 is 100, raw is 1101, end is 11111111.
  it.each([
    ['', '10 11111111 0 10110101'],
    ['0004', '10 00 0010 11111111 0 10110101'],
    ['0000 0000 0000 0009 80', '10 011 1 100 0000011 00 1111 11111111 1 10110101'],
    ['001f', '10 1101 0000000000011111 11111111 0 10110101'],
    ['00'.repeat(4096 + 6), '10 11111110 011 1 11111111 0 10110101'],
  ])('lean, case %#', (data, frame) => {
    expect(hex(encodePlainFrame(fittedCode(LEAN), bytes(data)))).toBe(hex(fromBits(frame)));
    expect(hex(decodePlainFrame(fittedCode(LEAN), fromBits(frame)))).toBe(hex(bytes(data)));
  });

  it('samples: a stuck channel has no codewords between those of a live one', () => {
    // Headers count up: runs from 0, offsets from 7, escapes from 21, and the end is 23.
    const wakes = '00000 10110 0101 0000'; // a run of 1, then the miss 8, folded to 16
    const offset = '01111 1'; // level 1, length 2: the miss -2, folded to 3
    const frame = fromBits(`10 ${wakes} ${offset} 00000 10111 10110101`);
    expect(hex(encodePlainFrame(fittedCode(SAMPLES), bytes('00 08 00 06 00')))).toBe(hex(frame));
  });

  it('the predictor reads tap i as bit i of its index', () => {
    const data = bytes(`c0 ${'00'.repeat(32)}`);
    const residual = residualOf({ taps: [1, 256], guesses: [0, 1, 1, 0] }, data);
    expect(hex(residual)).toBe(`a0${'00'.repeat(31)}c0`);
  });
});

const seed = fc.nat();

describe('any profile', () => {
  it('restores any data, with padding after the frame or without', () => {
    fc.assert(
      fc.property(anyProfile, seed, fc.nat(1500), (profile, seed, length) => {
        const data = dataFor(profile, seed, length);
        const code = fittedCode(profile);
        const frame = [...encodePlainFrame(code, data), ...(seed % 2 ? [0, 0xff, 0] : [])];
        expect(hex(decodePlainFrame(code, Uint8Array.from(frame)))).toBe(hex(data));
      }),
    );
  });

  it('comes back from its file, and from its packed form', () => {
    fc.assert(
      fc.property(anyProfile, (profile) => {
        expect(parseProfile(formatProfile(profile))).toEqual(profile);
        expect(unpackProfile(packProfile(profile))).toEqual(profile);
      }),
    );
  });
});

it.each([
  [LEAN, '', /cut short/],
  [LEAN, '00 11111111 0 10110101', /does not start/],
  [LEAN, '10 00 0010 11111111', /cut short/],
  [LEAN, '10 100 1111000 11111111 0 10110101', /rank is too large/],
  [LEAN, '10 11111111 1 10110101', /ending/],
  [LEAN, '10 11111111 0 10110100', /ending/],
  [LEAN, '10 11111111 0 10110101 00001', /ending/],
  [LEAN, '10 11111111 0 10110101 00000 00000001', /follow its end/],
  [SAMPLES, '10 11111 0', /header/],
  [SAMPLES, '10 01110 10111 10110101', /all are idle/],
  [SAMPLES, '10 10110 1001 00000000 10111 10110101', /bit length/],
])('a malformed frame is refused, case %#', (profile, frame, message) => {
  const input = frame ? fromBits(frame) : new Uint8Array(0);
  expect(() => decodePlainFrame(fittedCode(profile), input)).toThrow(message);
});

it.each([
  [LEAN, { kind: 'pixels' }, /kind must be "bits", "samples"/],
  [LEAN, { n: 24 }, /n must be one of 8, 16, 32/],
  [LEAN, { n: '16' }, /n must be written without quotes/],
  [LEAN, { maxRank: 17 }, /maxRank must/],
  [LEAN, { maxRank: 3 }, /weightHeaderBits has 4 entries; it needs 3/],
  [LEAN, { rawHeaderBits: 1 }, /no prefix code .* rawHeaderBits/],
  [LEAN, { endHeaderBits: 9 }, /endHeaderBits must be a whole number from 1 to 8/],
  [LEAN, { runHeaderBits: [3] }, /runHeaderBits has 1 entries/],
  [LEAN, { taps: [1] }, /guesses has 1 entries; it needs 2/],
  [LEAN, { taps: [1, 8] }, /taps may hold only one distance below 256/],
  [LEAN, { taps: [300, 300] }, /taps must rise/],
  [LEAN, { taps: [20000] }, /entry 1 in taps must be a whole number from 1 to 16384/],
  [LEAN, { xorDistance: 1 }, /unknown field "xorDistance"/],
  [SAMPLES, { zeroBits: 8, rawHeaderBits: 8 }, /zeroBits must be from 0 to 7/],
  [SAMPLES, { zeroBits: 4 }, /rawHeaderBits is needed/],
  [SAMPLES, { coefficients: [1] }, /coefficients must be a list of three/],
  [SAMPLES, { endHeaderBits: 4 }, /endHeaderBits must be at least as large/],
  [SAMPLES, { sampleFormat: 'f32' }, /sampleFormat must be one of/],
])('an edited profile is refused by the name of its field, case %#', (profile, edit, message) => {
  expect(() => parseProfile(JSON.stringify({ ...profile, ...edit }))).toThrow(message);
});
