import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeIntegers } from '../../../index.js';
import { parseCode } from '../../../model/delimiter/code.js';
import { readPaddedIntegers } from '../../../model/delimiter/padded-frame.js';

const anyValues = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constant(2 ** 20)));
const padded = (frame: Uint8Array, count: number, byte: number) =>
  Buffer.concat([frame, Buffer.alloc(count, byte)]);

it.each(['D1', 'D2', 'D2,3,5', 'R2-inf', 'R2,3,5', 'C1', 'Fib3'])(
  '%s is read before padding, which is mentioned',
  (name) => {
    const code = parseCode(name);
    const bytes = name === 'Fib3' ? [0] : [0, 0xff];
    const property = fc.property(
      anyValues,
      fc.nat(9),
      fc.constantFrom(...bytes),
      (values, count, byte) => {
        const reading = readPaddedIntegers(code, padded(code.encodeFrame(values), count, byte));
        expect([[...reading.values], reading.fault]).toEqual([values, undefined]);
        if (count > 0) expect(reading.doubt).toMatch(/padding/);
        else if (name !== 'Fib3') expect(reading.doubt).toBeUndefined();
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  },
);

it('is refused where the padding could start before or after a value', () => {
  // Under D8 the value 1 is eight ones and a zero.
  const code = parseCode('D8');
  const { fault, doubt } = readPaddedIntegers(code, padded(code.encodeFrame([128, 1]), 2, 0));
  expect([fault.kind, doubt]).toEqual(['cut', expect.stringMatching(/likely padding/)]);
});

it('under Fib3, ff may be values, so it is never dropped and always named', () => {
  const code = parseCode('Fib3');
  const frame = code.encodeFrame([5]);
  const [refused, read] = [1, 3].map((count) =>
    readPaddedIntegers(code, padded(frame, count, 0xff)),
  );
  expect(refused).toMatchObject({
    fault: { kind: 'cut' },
    doubt: expect.stringMatching(/likely padding/),
  });
  expect(read.values).toHaveLength(9);
  expect(read.doubt).toMatch(/3 bytes of ff, which Fib3 reads as values/);
});

it('decodeIntegers refuses padding, as the core does, and names it', () => {
  expect(() => decodeIntegers(Uint8Array.of(0b11001100, 0, 0), 'D2')).toThrow(
    /2 bytes of 00, likely padding/,
  );
});
