import { describe, expect, it } from 'vitest';
import { span, sum } from '../../../model/arithmetic.js';
import { asFrame, bytesIn, splitSample } from '../../../model/bits/split.js';
import { concatBytes } from '../../../model/bits/streams.js';
import { worstRatio } from '../../../model/fitted/frame/code.js';
import { fittedCode } from '../../../model/fitted/kind.js';
import { dataOf } from '../../../model/fitted/kinds/bits/coders/predictor.js';
import {
  bitsCodeFor,
  codedSize,
  fitBitsCode,
} from '../../../model/fitted/kinds/bits/fit/bits-code.js';
import { fitPredictor } from '../../../model/fitted/kinds/bits/fit/predictor-search.js';
import { blockStatistics } from '../../../model/fitted/kinds/bits/fit/statistics.js';
import { encodePlainFrame } from '../../../model/fitted/plain-frame.js';
import { randomBits, seededRandom, sparseSample } from '../../../model/random.js';
import { bitsProfile } from '../../support/fitted.js';

const PLAIN = { taps: [], guesses: [0] };
const inverse = (data: Uint8Array): Uint8Array => data.map((byte) => ~byte);

/** Boxes on white, in rows that follow each other with no padding. */
function page(seed: number, width: number, bytes = 60_000): Uint8Array {
  const random = seededRandom(seed);
  const data = new Uint8Array(bytes);
  for (let box = 0; box < bytes / 100; box++) {
    const [corner, wide, high] = [8 * bytes, 20, 14].map((most) => Math.ceil(random() * most));
    for (const row of span(0, high)) {
      for (const bit of span(corner + row * width, corner + row * width + wide)) {
        data[bit >>> 3] |= 0x80 >>> (bit & 7);
      }
    }
  }
  return data;
}

function fit(data: Uint8Array, options = {}) {
  const { fitted, heldOut } = splitSample([data]);
  const { choices, rowBits } = fitPredictor(fitted, heldOut, { n: 16, maxTaps: 6, ...options });
  const { predictor } = choices.at(-1);
  const code = fittedCode(fitBitsCode(fitted, { n: 16, maxRank: 4, predictor }));
  const sizeOf = (unseen: Uint8Array): number => encodePlainFrame(code, unseen).length;
  return { choices, rowBits, predictor, sizeOf };
}

describe('the split', () => {
  it.each([256, 5001, 1 << 20])(
    'holds out a quarter of %i bytes, each after its history',
    (bytes) => {
      const data = new Uint8Array(bytes);
      const { fitted, heldOut } = splitSample([data]);
      expect(bytesIn(heldOut) / bytes).toBeCloseTo(0.25, 1);
      let end = 0;
      for (const stretch of [...fitted, ...heldOut].sort(
        (a, b) => a.data.byteOffset - b.data.byteOffset,
      )) {
        expect([stretch.data.byteOffset, end % 4]).toEqual([end, 0]);
        expect(stretch.before.length).toBe(Math.min(end, 2048));
        if (end > 0) expect(stretch.before.byteOffset + stretch.before.length).toBe(end);
        end += stretch.data.length;
      }
      expect(end).toBe(bytes);
    },
  );
});

describe('the header code', () => {
  it.each([8, 16, 32])('gives the exact size of frames at n = %i', (n) => {
    const { taps, guesses } = bitsProfile(n, { taps: [3, 256, 1001] });
    const residuals = [sparseSample(n, 3001), new Uint8Array(40_000), new Uint8Array(0)];
    const frames = residuals.map((residual) => dataOf({ taps, guesses }, residual));
    const statistics = blockStatistics(frames.map(asFrame), n, { taps, guesses });
    for (const maxRank of [0, 3, n]) {
      const code = fittedCode(bitsCodeFor(statistics, maxRank));
      const bytes = sum(frames.map((frame) => encodePlainFrame(code, frame).length));
      expect(codedSize(statistics, code.profile).bytes).toBe(bytes);
    }
  });

  it.each([8, 16, 32])('lets no input grow by over a quarter at n = %i', (n) => {
    const sample = [asFrame(randomBits(seededRandom(1), 20_000, 0.002))];
    for (const maxRank of span(0, n)) {
      const profile = fitBitsCode(sample, { n, maxRank, predictor: PLAIN });
      expect(worstRatio(fittedCode(profile))).toBeLessThanOrEqual(1.25);
    }
  });

  it('has more run classes for longer runs, and some to spare', () => {
    const classes = [0.03, 0.00003].map((density) => {
      const sample = [asFrame(randomBits(seededRandom(1), 100_000, density))];
      return fitBitsCode(sample, { n: 16, maxRank: 4, predictor: PLAIN }).runHeaderBits.length;
    });
    expect(classes[0]).toBeGreaterThan(7);
    expect(classes[1]).toBeGreaterThan(classes[0]);
  });
});

describe('the search for a predictor', () => {
  it.each([200, 1001, 2550, 7999])('finds rows of %i bits', (width) => {
    const { rowBits, choices } = fit(page(1, width), { maxTaps: 3 });
    expect(rowBits).toBe(width);
    expect(choices.at(-1).predictor.taps.length).toBeLessThanOrEqual(3);
    expect(choices.at(-1).heldOutBytes).toBeLessThan(0.5 * choices[0].heldOutBytes);
  });

  it('finds a pair of taps of which neither pays alone', () => {
    const planted = { taps: [8, 4000, 4008], guesses: [0, 1, 1, 0, 1, 0, 0, 1] };
    const random = seededRandom(1);
    const changes = randomBits(random, 500, 0.1);
    const residual = concatBytes([changes, randomBits(random, 30_000, 0.0003)]);
    expect(fit(dataOf(planted, residual), { maxTaps: 3 }).predictor).toEqual(planted);
  });

  it.each([
    [256, 0.5],
    [256, 0.05],
    [3000, 0.3],
    [60_000, 0.5],
    [60_000, 0.02],
  ])('keeps no tap for %i random bytes of density %f', (bytes, density) => {
    const { choices, rowBits } = fit(randomBits(seededRandom(bytes), bytes, density));
    expect([choices.length, choices[0].predictor, rowBits]).toEqual([1, PLAIN, undefined]);
  });

  it.each([0, 3])('codes inverted data as well as its inverse, with up to %i taps', (maxTaps) => {
    const [sample, unseen] = [page(1, 1001), page(2, 1001)];
    const plain = fit(sample, { maxTaps }).sizeOf(unseen);
    const inverted = fit(inverse(sample), { maxTaps }).sizeOf(inverse(unseen));
    expect(inverted).toBeLessThan(1.03 * plain);
    expect(plain).toBeLessThan(0.3 * unseen.length);
  });
});
