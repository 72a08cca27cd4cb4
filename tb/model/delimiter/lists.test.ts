import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCode } from '../../../model/delimiter/code.js';
import { parseIntegerList } from '../../../model/delimiter/lists/integer-list.js';
import { DataError } from '../../../model/errors.js';
import { valuesOf } from './support.js';

const D2 = parseCode('D2');
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
];

const read = (text, options = {}) => [...parseIntegerList(Buffer.from(text), D2, options).values];

test.each([
  ['', []],
  ['\n \n', []],
  ['1,19,14127', [1, 19, 14127]],
  ['1, 234', [1, 234]],
  ['1,234\n5,6,7', [1, 234, 5, 6, 7]],
  ['1,2\n3,400\n5', [1, 2, 3, 400, 5]],
  ['100 200 300', [100, 200, 300]],
  ['1 234\n5 6', [1, 234, 5, 6]],
  ['1;2\t3,\n,,\n4', [1, 2, 3, 4]],
  ['"gap"\r"7"\r"8"', [7, 8]],
  ['Run 12\n\nrow gap\n# a comment\n+007\n8.0\n1.900000e+01', [7, 8, 19]],
  ['9007199254740991', [2 ** 53 - 1]],
])('reads %j', (text, values) => expect(read(text)).toEqual(values));

test.each([
  ['1\n\n0', /^line 3: D2 cannot hold 0; add 1/],
  ['title\r\n-4', /^line 2: D2 cannot hold "-4"/],
  ['9007199254740992', /^line 1: D2 cannot hold/],
  ['5\n1,234\n6', /^line 2: "1,234" is ambiguous/],
  ['12,34,567', /^line 1: .* is ambiguous/],
  ['5\n1 234\n6', /^line 2: "1 234" is ambiguous/],
  ['1 000', /^line 1: .* is ambiguous/],
  ['5\n1\u202f234', /^line 2: .* is ambiguous/],
  ['5\n1.000', /^line 2: "1.000" is ambiguous/],
  ['5,"1,234",6', /^line 1: "1,234" is ambiguous/],
  ['5\n1,5\n6', /^line 2: "1,5" is ambiguous/],
  ['1,5;2,5', /^line 1: "1,5" is ambiguous/],
  ['1.5', /^line 1: "1.5" is not a whole number/],
  ['1.23E+15', /^line 1: .* is not a whole number/],
  ['0x1F\n2', /^line 1: "0x1F" is not a whole number/],
  ['gaps: 1 2 3\n4', /^line 1: "gaps:" is not/],
  ['gap\nNaN\n4', /^line 2: "NaN" is not/],
  ['#DIV/0!\n4', /^line 1: .* is not/],
  ['1\ntotal\n4', /^line 2: "total" is not/],
  ['1,,2', /^line 1: a value is missing/],
  ['only words', /^line 1: text, and no integers/],
])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message));

test('split settles a doubt, and a core narrows the range', () => {
  expect(read('5\n1,234\n6 789', { split: true })).toEqual([5, 1, 234, 6, 789]);
  expect(read('255', { valueBits: 8 })).toEqual([255]);
  expect(() => read('255\n256', { valueBits: 8 })).toThrow(/^line 2: 256 does not fit in 8 bits/);
});

test('a list comes back however it was saved', () => {
  const saved = fc.record({
    values: fc.array(valuesOf(D2), { minLength: 1 }),
    title: fc.constantFrom('', 'gaps\n', 'Größe (µs), run 3\r\n\r\n'),
    separator: fc.constantFrom(
      '\n',
      '\r\n',
      '\r',
      '\n\n',
      ', ',
      ',\r\n',
      '\t',
      ';',
      '  ',
      ',',
      ' ',
    ),
    end: fc.constantFrom('', '\n', ' \r\n\r\n'),
    encode: fc.constantFrom(...ENCODINGS),
  });
  fc.assert(
    fc.property(saved, ({ values, title, separator, end, encode }) => {
      const file = encode(title + values.join(separator) + end);
      const list = parseIntegerList(file, D2, { split: separator === ',' || separator === ' ' });
      expect([...list.values]).toEqual(values);
      expect(list.titleLines).toEqual(title ? [1] : []);
    }),
    { seed: 6, numRuns: 1000 },
  );
});

test('any file gives values that the code holds, or one line that says where it is wrong', () => {
  const nearlyLists = fc
    .string({ unit: fc.constantFrom(...'0112359,,;.  \t\n\n\r"-+e#x\u00a0\0'), size: 'medium' })
    .map((text) => Buffer.from(text));
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), nearlyLists), (file) => {
      let values;
      try {
        ({ values } = parseIntegerList(file, D2));
      } catch (error) {
        expect(error).toBeInstanceOf(DataError);
        expect(error.message).toMatch(/^line \d+: [^\r\n]{1,400}$/);
        return;
      }
      expect(values.every((value) => D2.holds(value))).toBe(true);
    }),
    { seed: 6, numRuns: 5000 },
  );
});

test('very long lines are read or refused like short ones', () => {
  expect(read('12,'.repeat(300_000))).toHaveLength(300_000);
  expect(read(`1${' '.repeat(1_000_000)}2`)).toEqual([1, 2]);
  expect(() => read('9'.repeat(1_000_000))).toThrow(/^line 1: D2 cannot hold "9{40}\.\.\."/);
});
