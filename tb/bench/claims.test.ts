import { expect, test } from 'vitest';
import { densityPlot, entropy, sizesByDensity } from '../../bench/claims/density.js';
import { countFlips, flipTable } from '../../bench/claims/flips.js';
import { subjectOf } from '../../bench/claims/subjects.js';

test('sizes by density lie above the entropy, unless the weight is known', () => {
  expect([0, 0.5, 0.11].map(entropy)).toEqual([0, 1, expect.closeTo(0.5, 3)]);
  const [eg, e] = [sizesByDensity('eg', 2048), sizesByDensity('e', 2048)];
  for (const { density, size } of eg) expect(size).toBeGreaterThan(entropy(density));
  // An empty block is a header of 6 bits, and a lone 1 has a rank of 5.
  expect([eg[0].size, e[0].size]).toEqual([6 / 32, 5 / 32].map((size) => expect.closeTo(size, 2)));
  expect(densityPlot([...eg, ...e])).toMatch(/^<svg.*entropy/s);
});

test('a flip in a rank that fills its field is never flagged, and spoils one block', () => {
  const { table, draw } = subjectOf('e', 1 / 32);
  const count = countFlips(table, [draw(256)]);
  expect(count.spreads.slice(0, 64 * 5)).toEqual(Array(64 * 5).fill(1));
  expect(count.flips).toBeGreaterThan(count.spreads.length);
  expect(flipTable([{ title: 'x', flips: 4, spreads: [1, 1, 7] }])).toContain(
    '| x | 25.0% | 66.7% | 3.0 | 7 |',
  );
});
