import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeFrame, encodeFrame } from '../../../model/binomial/coders.js';
import { methodTable } from '../../../model/binomial/methods.js';
import { profileTable } from '../../../model/binomial/profile.js';
import { formatProfile, parseProfile } from '../../../model/schemes/saved-profile.js';
import { DataError } from '../../../model/errors.js';
import { sparseSample } from '../../../model/random.js';
import { ROOT } from '../../support/cli.js';

const saved = readFileSync(join(ROOT, 'tb/fixtures/profiles/version-1.json'), 'utf8');
const fields = JSON.parse(saved);
const edited = (changes) => JSON.stringify({ ...fields, ...changes });

test('a version-1 profile keeps its meaning', () => {
  const table = profileTable(parseProfile(saved));
  const words = (headers) =>
    headers.map(({ value, bits }) => value.toString(2).padStart(bits, '0'));
  expect(table).toMatchObject({ n: 16, xorDistance: 1728 });
  expect(words(table.runHeaders.slice(0, 3))).toEqual(['010', '1010', '11000']);
  expect(words(table.rows.slice(0, 3).map(({ header }) => header))).toEqual(['00', '011', '100']);
  expect(formatProfile(parseProfile(saved))).toBe(saved);
});

test('the general profile needs no delay line, and beats the default method on sparse data', () => {
  const table = profileTable(parseProfile(readFileSync(join(ROOT, 'profiles/sparse.json'))));
  const data = sparseSample(1, 20_000);
  expect(table).toMatchObject({ n: 32, xorDistance: 0 });
  expect(encodeFrame(table, data).length).toBeLessThan(
    0.8 * encodeFrame(methodTable('be', 32), data).length,
  );
});

const windows = saved.replaceAll('\n', '\r\n');
test.each([
  ['CRLF', Buffer.from(windows)],
  ['a byte-order mark', Buffer.from(`\uFEFF${windows}`)],
  ['UTF-16', Buffer.from(`\uFEFF${windows}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${windows}`, 'utf16le').swap16()],
  ['UTF-16 and no mark', Buffer.from(windows, 'utf16le')],
])('a profile saved with %s loads', (_, bytes) => {
  expect(parseProfile(bytes)).toEqual(fields);
});

test.each([
  [edited({ runHeaderBits: fields.runHeaderBits.with(11, 1) }), /no prefix code.*lengthen/],
  [edited({ n: 17 }), /16 entries; n = 17 needs/],
  [edited({ runHeaderBits: [8] }), /each of the 12 run classes/],
  [edited({ weightHeaderBits: fields.weightHeaderBits.with(3, 0) }), /weight 4 .* from 1 to 12/],
  [edited({ runHeaderBits: fields.runHeaderBits.with(3, 2.5) }), /run class 3 .* whole number/],
  [edited({ xorDistance: 4097 }), /xorDistance must be a whole number from 0 to 4096/],
  [edited({ n: '16' }), /n must be written without quotes/],
  [edited({ xorDistance: undefined }), /"xorDistance" is missing/],
  [edited({ version: 3, novelty: 1 }), /needs a later binomix/],
  [edited({ 'dis\ntance': 1 }), /unknown field "dis\\ntance"/],
  ['{ "name": "binomix" }', /make a profile with `binomix tune`/],
  ['[]', /make a profile with `binomix tune`/],
  [windows.replace('16,', '16'), /not JSON.* line 5/],
  ['', /not JSON/],
])('a bad profile is refused with the reason: %#', (text, reason) => {
  expect(() => parseProfile(text)).toThrow(reason);
});

describe('fuzzed, the reader gives a working code or one line', () => {
  const data = sparseSample(3, 300);

  function fuzz(inputs, numRuns) {
    const outcomes = { loaded: 0, refused: 0 };
    const property = fc.property(inputs, (input) => {
      let table;
      try {
        table = profileTable(parseProfile(input));
      } catch (error) {
        expect(error).toBeInstanceOf(DataError);
        expect(error.message).toMatch(/^bad profile: \P{C}{1,300}$/u);
        outcomes.refused++;
        return;
      }
      expect(decodeFrame(table, encodeFrame(table, data))).toEqual(data);
      outcomes.loaded++;
    });
    fc.assert(property, { seed: 1, numRuns });
    return outcomes;
  }

  test('on any bytes and any JSON', () => {
    expect(fuzz(fc.oneof(fc.uint8Array(), fc.json()), 500).refused).toBe(500);
  });

  test('on a profile with bytes changed, added or cut out', () => {
    const digit = fc.integer({ min: 48, max: 57 });
    const inserted = fc.array(fc.oneof(digit, fc.nat(255)), { maxLength: 2 });
    const damaged = fc
      .tuple(fc.nat(saved.length), fc.nat(2), inserted)
      .map(([at, cut, bytes]) =>
        Uint8Array.from([...Buffer.from(saved)].toSpliced(at, cut, ...bytes)),
      );
    const { loaded, refused } = fuzz(damaged, 2000);
    expect(Math.min(loaded, refused)).toBeGreaterThan(100);
  });

  test('on a profile with any value in a field', () => {
    const name = fc.oneof(fc.constantFrom(...Object.keys(fields)), fc.string({ unit: 'binary' }));
    const changed = fc.tuple(name, fc.jsonValue()).map(([key, value]) => edited({ [key]: value }));
    expect(fuzz(changed, 500).refused).toBeGreaterThan(400);
  });

  test('on any header lengths, incomplete codes too', () => {
    const lengths = (count) =>
      fc.array(fc.integer({ min: 2, max: 12 }), { minLength: count, maxLength: count });
    const code = { runHeaderBits: lengths(12), weightHeaderBits: lengths(16) };
    const { loaded, refused } = fuzz(
      fc.record({ ...code, xorDistance: fc.nat(4096) }).map(edited),
      300,
    );
    expect(Math.min(loaded, refused)).toBeGreaterThan(30);
  });
});
