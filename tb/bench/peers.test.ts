import { expect, test } from 'vitest';
import { deinterleaved } from '../../bench/peers/programs.js';
import { RUN_LENGTH_CODES, runLengthBytes } from '../../bench/peers/run-length.js';

test('each run-length code has the size worked out from its definition', () => {
  // 2,400 zero bits, two ones, and 14 zeros.
  const data = Uint8Array.of(...new Uint8Array(300), 0xc0, 0);
  const sizes = Object.entries(RUN_LENGTH_CODES).map(([name, code]) => [name, code(data)]);
  expect(Object.fromEntries(sizes)).toEqual({
    'byte and count': 16 * (2 + 1 + 1),
    'zero bytes': 8 * (4 + 1 + 2),
    'flag and 2 bits': 3 * (75 + 1) + 9,
    'flag and 4 bits': 5 * (19 + 1) + 9,
    'flag and 8 bits': 9 * (2 + 1) + 9,
    'bit runs in 4 bits': 4 * (161 + 1 + 1),
    'bit runs in 8 bits': 8 * (10 + 1 + 1),
    'gaps in 4 bits': 4 * (161 + 1 + 1),
    'gaps in 6 bits': 6 * (39 + 1 + 1),
    'gaps in 8 bits': 8 * (10 + 1 + 1),
  });
});

test('the run-length code is chosen on the first part, though another suits the second', () => {
  const [zeros, ones] = [new Uint8Array(4096), new Uint8Array(4096).fill(255)];
  expect(runLengthBytes(zeros, ones)).toBe((9 * 4096) / 8);
  expect(runLengthBytes(ones, ones)).toBe(2 * 16);
});

test('channels are taken apart by whole samples', () => {
  const data = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
  expect(deinterleaved(data, { sampleFormat: 's16le', channels: 2 })).toEqual([
    Uint8Array.of(1, 2, 5, 6),
    Uint8Array.of(3, 4, 7, 8),
  ]);
});
