import { expect, test } from 'vitest';
import { estimateCost } from '../../../gen/binomial/cost/cost-estimate.js';

const row = (method, n, cells) => ({
  arch: 'parallel',
  method,
  n,
  encoder: { cells, rams: 0 },
  decoder: { cells: 2 * cells, rams: 0 },
});
const measurements = [
  ...[row('ev', 8, 100), row('ev', 16, 400), row('ev', 32, 3200)],
  ...[row('tuned', 16, 500), row('tuned', 32, 2000)],
];
const estimate = (method, n, xorDistance = 0) =>
  estimateCost({ arch: 'parallel', method, n, xorDistance }, measurements);

test.each([
  ['a measured core as it is', 'ev', 16, 400, true],
  ['the power law between two sizes', 'ev', 12, 225, false],
  ['the last slope beyond them', 'ev', 64, 25_600, false],
  ['the first slope below them', 'ev', 4, 25, false],
  ['ev for a method with no measurements', 'eg', 16, 400, false],
  ["ev's growth beyond a method's own sizes", 'tuned', 64, 16_000, false],
  ['the general profile as measured', 'sparse', 32, 2000, true],
  ["a user's own profile as an estimate", 'tuned', 32, 2000, false],
])('takes %s', (_, method, n, cells, measured) => {
  expect(estimate(method, n)).toEqual({
    encoder: { cells, rams: 0 },
    decoder: { cells: 2 * cells, rams: 0 },
    measured,
  });
});

test('adds the delay line: cells for a short one, RAM for a long one', () => {
  expect(estimate('tuned', 32, 8).encoder.cells).toBeGreaterThan(2000);
  expect(estimate('tuned', 32, 8).encoder.rams).toBe(0);
  expect(estimate('tuned', 32, 1728).encoder.rams).toBe(2);
});

test.each(['parallel', 'serial'])(
  'the stored %s costs give every method a rising curve',
  (arch) => {
    for (const method of ['tuned', 'be', 'ev', 'eg', 'bv', 'bg']) {
      const cells = [4, 24, 64, 256].map(
        (n) => estimateCost({ arch, method, n, xorDistance: 0 }).decoder.cells,
      );
      cells.forEach((count, at) => expect(count).toBeGreaterThan(cells[at - 1] ?? 0));
    }
  },
);
