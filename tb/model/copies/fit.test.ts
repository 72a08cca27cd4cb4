import { describe, expect, it } from 'vitest';
import { encodeFrame, fit } from '../../../index.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { LOGIC8 } from '../../support/copies.js';
import { serialBus } from '../../support/logic.js';

const capture = serialBus(1, 60_000);
const [sample, unseen] = [capture.subarray(0, 30_000), capture.subarray(30_000)];
const sizeUnder = ({ profile }): number => encodeFrame(unseen, { profile }).length;

describe('fit', () => {
  const plain = fit(sample, { taps: 1 });

  it('takes no copies unasked', () => expect(plain.profile.kind).toBe('bits'));

  it('takes them for probes, and codes no larger than logic8 or a core without them', () => {
    const fitted = fit(sample, { probes: 8, taps: 1 });
    expect(fitted.profile).toMatchObject({ kind: 'copies', window: 1024, n: 16, probes: 8 });
    expect(sizeUnder(fitted)).toBeLessThanOrEqual(sizeUnder({ profile: LOGIC8 }));
    expect(sizeUnder(fitted)).toBeLessThan(sizeUnder(plain));
  });

  it('finds the size of a sample, and gains from a larger window', () => {
    const wide = new Uint8Array(Uint16Array.from(sample).buffer);
    const [small, large] = [256, 4096].map((window) => fit(wide, { window, taps: 1 }));
    expect(large.profile).toMatchObject({ kind: 'copies', window: 4096, taps: [16] });
    expect(large.codedBytes).toBeLessThan(0.9 * small.codedBytes);
  });

  it('leaves copies out where nothing repeats, or with --window 0', () => {
    const sparse = randomBits(seededRandom(1), 8000, 0.02);
    expect(fit(sparse, { window: 1024, taps: 0 }).profile.kind).toBe('bits');
    expect(fit(sample, { probes: 8, window: 0, taps: 1 }).profile.kind).toBe('bits');
  });

  it.each([
    [{ window: 1000 }, /nearest that works is --window 1024/],
    [{ window: 1 << 20 }, /nearest that works is --window 16384/],
    [{ window: 1024, lanes: 2 }, /copies have one lane/],
    [{ window: 1024, samples: 'u8' }, /--window is for bits/],
  ])('refuses %j', (options, cause) => expect(() => fit(sample, options)).toThrow(cause));
});
