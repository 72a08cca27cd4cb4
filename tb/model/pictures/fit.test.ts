import { describe, expect, it } from 'vitest';
import { decodeFrame, encodeFrame, fit } from '../../../index.js';
import { correctionAdders } from '../../../model/fitted/kinds/pictures/terms.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { drawn, picturesProfile, scene } from '../../support/pictures.js';
import { hex } from '../../support/schemes.js';

const width = 96;
const formatOf = (pixels) => picturesProfile(1, { width, pixels });

describe.each(['grey', 'bayer', 'rgb'])('a fit to %s pictures', (pixels) => {
  const [train, test] = [1, 2].map((seed) => scene(formatOf(pixels), 120, seed));
  const { profile, codedBytes, heldOutBytes } = fit(train, {
    width,
    ...(pixels === 'rgb' && { pixels }),
  });
  const ratio = encodeFrame(test, { profile }).length / test.length;

  it('finds their pixels', () => expect(profile).toMatchObject({ kind: 'pictures', pixels }));

  it('beats the code for samples, and says by how much', () => {
    const samples = fit(train, { samples: 'u8', channels: { grey: 1, bayer: 2, rgb: 3 }[pixels] });
    expect(ratio).toBeLessThan((0.9 * encodeFrame(test, samples.core).length) / test.length);
    expect(codedBytes / heldOutBytes / ratio).toBeCloseTo(1, 1);
  });

  it('lets noise grow by no more than 15%', () => {
    const noise = randomBits(seededRandom(1), 30_000, 0.5);
    expect(encodeFrame(noise, { profile }).length).toBeLessThan(1.15 * noise.length);
  });
});

it('finds a neighbour that the median lacks, and --max-cells gives it up', () => {
  const random = seededRandom(1);
  const stripes = Array.from({ length: 2 * width }, () => 100 + 60 * random());
  const data = drawn(formatOf('grey'), width, (x, y) => stripes[x + y]);
  const free = fit(data, { width, pixels: 'grey' });
  expect(free.profile.correction).toEqual([0, 0, 0, 8]);

  const noisy = scene(formatOf('rgb'), 120);
  const rich = fit(noisy, { width, pixels: 'rgb' });
  const maxCells = Math.floor(1.06 * rich.cost.encoder.cells) - 1;
  const poor = fit(noisy, { width, pixels: 'rgb', maxCells });
  expect(correctionAdders(poor.profile.correction)).toBeLessThan(
    correctionAdders(rich.profile.correction),
  );
  expect(poor.codedBytes).toBeGreaterThan(rich.codedBytes);
});

it.each([
  ['less than a row', 300, { width: 8192 }],
  ['a row of zeros', 768, { width: 256, pixels: 'rgb' }],
  ['bands of one row', 4096, { width: 8, packet: 16, samples: 's16be' }],
])('fits %s', (_, bytes, options) => {
  const data = new Uint8Array(bytes);
  const { core } = fit(data, options);
  expect(hex(decodeFrame(encodeFrame(data, core), core))).toBe(hex(data));
});

it.each([
  [{ pixels: 'rgb' }, /needs --width/],
  [{ width: 7 }, /8 to 8,192 pixels a row, not 7/],
  [{ width: 8193 }, /not 8,193/],
  [{ width, pixels: 'yuv' }, /--pixels must be/],
  [{ width, samples: 's32le' }, /8 to 16 bits/],
  [{ width, sampleBits: 7 }, /--sample-bits/],
  [{ width, samples: 'u16le', sampleBits: 10 }, /does not fit 10 bits/],
  [{ width, taps: 2 }, /--taps is for sparse bits/],
  [{ width, live: true, packet: 100 }, /--packet 96/],
])('refuses %j', (options, cause) => {
  expect(() => fit(new Uint8Array(1000).fill(200), options)).toThrow(cause);
});
