import { describe, expect, it } from 'vitest';
import { decodeFrame, encodeFrame, parseProfile } from '../../../index.js';
import { FittedDecoder } from '../../../model/fitted/decoder.js';
import { logicProfile } from '../../../model/fitted/kinds/copies/built-in.js';
import { copiesCode, FULL_REPEAT } from '../../../model/fitted/kinds/copies/code.js';
import { type CopySink, Matcher } from '../../../model/fitted/kinds/copies/coders/matcher.js';
import { farthestOf } from '../../../model/fitted/kinds/copies/search.js';
import { FittedEncoder } from '../../../model/fitted/encoder.js';
import { decodePlainFrame, encodePlainFrame } from '../../../model/fitted/plain-frame.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { edgeFrames } from '../../gen/fitted/copies/frames.js';
import {
  copiesProfile,
  cycled,
  distinct,
  echoed,
  type Event,
  hardCaptures,
  LOGIC16,
  LOGIC8,
} from '../../support/copies.js';
import { hex, inPieces } from '../../support/schemes.js';

/** The copies that logic8 makes of these events. */
function copiesOf(events: Event[]): string[] {
  const copies: string[] = [];
  const sink: CopySink = {
    skip: () => undefined,
    add: () => undefined,
    distance: (back) => copies.push(`from ${back}`),
    repeat: (more) => copies.push(`${more} more`),
  };
  const matcher = new Matcher(LOGIC8, 4096, sink);
  for (const [run, block] of events) {
    matcher.skip(run);
    matcher.add(block);
  }
  matcher.flush();
  return copies;
}

describe('a copy', () => {
  it('may overlap itself', () => {
    expect(copiesOf(cycled(distinct(2), 100))).toEqual(['from 2', '95 more']);
  });

  it('takes three events at least', () => {
    expect(copiesOf(cycled(distinct(9), 11))).toEqual([]);
    expect(copiesOf(cycled(distinct(9), 12))).toEqual(['from 9']);
  });

  it('goes on from the same distance after an event that differs', () => {
    const events = cycled(distinct(20), 40).with(30, [9, 9]);
    expect(copiesOf(events)).toEqual(['from 20', '7 more', '9 more']);
  });

  it('of any length takes one distance', () => {
    const copies = copiesOf(cycled(distinct(1), 1 + 3 + 2 * FULL_REPEAT + 1));
    expect(copies).toEqual(['from 1', '2048 more', '2048 more', '1 more']);
  });

  it('reaches as far as the core can, and no farther', () => {
    const farthest = farthestOf(LOGIC8);
    expect(copiesOf(echoed(farthest))).toContain(`from ${farthest}`);
    expect(copiesOf(echoed(farthest + 1)).filter((copy) => /from/.test(copy))).toEqual(['from 1']);
  });
});

describe.each([
  ['logic8', LOGIC8],
  ['n = 8', copiesProfile(1, { n: 8, window: 256, matchLengths: [2, 6, 20] })],
  ['n = 32', copiesProfile(2, { n: 32, window: 512, matchLengths: [32], runClasses: 9 })],
])('under %s', (_, profile) => {
  const code = copiesCode(profile);

  it('one fast coder writes and reads the plain frames of all hard captures in turn', () => {
    const [encoder, decoder] = [new FittedEncoder(code), new FittedDecoder(code, true)];
    for (const [seed, data] of hardCaptures(profile).entries()) {
      const frame = encodePlainFrame(code, data);
      expect(hex(inPieces(encoder, data, seed, 2000))).toBe(hex(frame));
      expect(inPieces(decoder, frame, seed).equals(data)).toBe(true);
    }
  });

  it('both decoders take every distance within the frame, and no other', () => {
    const { good, bad } = edgeFrames(code);
    for (const frame of good) {
      expect(hex(decodeFrame(frame, { profile }))).toBe(hex(decodePlainFrame(code, frame)));
    }
    for (const frame of bad) {
      expect(() => decodePlainFrame(code, frame)).toThrow(/copy|run/);
      const afterGood = Buffer.concat([good[3], frame]);
      expect(() => decodeFrame(afterGood, { profile })).toThrow(/copy|run/);
    }
  });
});

it('fit starts from the built-in profiles as they ship', () => {
  expect([logicProfile(8), logicProfile(16)]).toEqual([LOGIC8, LOGIC16]);
});

it('noise grows by a quarter at most', () => {
  const noise = randomBits(seededRandom(1), 20_000, 0.5);
  expect(encodeFrame(noise, { profile: LOGIC8 }).length).toBeLessThan(1.25 * noise.length + 4);
});

it.each([
  [{ window: 1000 }, /window must be one of 256, 512/],
  [{ window: 2048 }, /distanceHeaderBits has 10 entries/],
  [{ matchLengths: [] }, /matchLengths needs 1 to 3 entries/],
  [{ matchLengths: [8, 3] }, /must rise/],
  [{ matchLengths: [1] }, /matchLengths/],
  [{ probes: 33 }, /probes/],
  [{ runHeaderBits: [8, 8, 8, 8, 8, 8, 8, 8] }, /with copies it needs 9 to 13/],
  [{ repeatHeaderBits: LOGIC8.repeatHeaderBits.with(0, 1) }, /too short|prefix/],
])('a profile with %j is refused', (fields, message) => {
  expect(() => parseProfile(JSON.stringify({ ...LOGIC8, ...fields }))).toThrow(message);
});
