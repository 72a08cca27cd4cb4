import { expect, test } from 'vitest';
import { MEASURED_COSTS } from '../../../gen/binomial/cost/measured-costs.js';
import { decoderCells, sizeWarnings } from '../../../gen/binomial/cost/size-warnings.js';

test('the warning quotes the measured cells', () => {
  const { decoder } = MEASURED_COSTS.find(
    ({ arch, method, n }) => arch === 'parallel' && method === 'ev' && n === 64,
  );
  expect(decoderCells({ method: 'ev', n: 64 }, 'parallel')).toBe(decoder.cells);
  expect(sizeWarnings(15_610, 0).join()).toContain('16,000 iCE40 logic cells');
});

test.each([
  [{ method: 'be', n: 32 }, 0],
  [{ method: 'be', n: 48 }, 1],
  [{ method: 'bv', n: 96 }, 0],
  [{ method: 'bv', n: 128 }, 1],
  [{ method: 'b', n: 64, k: 32 }, 0],
  [{ method: 'e', n: 64, k: 1 }, 0],
  [{ method: 'e', n: 64, k: 32 }, 1],
])('a parallel core of %j has %d warning', (scheme, count) => {
  expect(sizeWarnings(decoderCells(scheme, 'parallel'), 0)).toHaveLength(count);
});
