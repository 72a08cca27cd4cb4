import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scanIntegerList } from '../../../model/delimiter/lists/integer-list.js';
import { DataError } from '../../../model/errors.js';
import { readBytes } from '../../../model/input/read.js';
import { INPUT_FORMATS } from '../../../model/input/reading.js';
import { ROOT } from '../../support/cli.js';
import { hexOf, valuesOf, wav } from './support.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 1200);
const SETTINGS = { seed: 15, numRuns: RUNS };
const FOLDER = join(ROOT, 'tb/fixtures/input');
const SEEDS = [
  ...readdirSync(FOLDER)
    .filter((name) => !/\.(md|json)$/.test(name))
    .map((name) => ({ name, file: readFileSync(join(FOLDER, name)) })),
  { name: 'a.pbm', file: Buffer.from('P4\n10 2\n\x01\x02\x03\x04') },
  { name: 'a.pgm', file: Buffer.from('P2 3 1 999\n1 20 300\n') },
  { name: 'a.wav', file: wav(Buffer.alloc(6), { bytes: 3, extensible: true }) },
];
const PIECES = [
  ...'0019afxe-.,;:"@#_= \t\n\n\r\0\xff(',
  '/*',
  '*/',
  '//',
  '0x',
  '99999999',
  '\xff\xff\xff\xff',
];

const edit = fc.record({
  at: fc.nat(),
  cut: fc.constantFrom(0, 1, 1, 4, 999),
  piece: fc.constantFrom('', ...PIECES),
});
const damagedFile = fc
  .tuple(fc.constantFrom(...SEEDS), fc.array(edit, { minLength: 1, maxLength: 4 }))
  .map(([{ name, file }, edits]) => {
    let text = file.toString('latin1');
    for (const { at, cut, piece } of edits) {
      const place = at % (text.length + 1);
      text = text.slice(0, place) + piece + text.slice(place + cut);
    }
    return { name, file: Buffer.from(text, 'latin1') };
  });
const sometimes = (...values) => fc.option(fc.constantFrom(...values), { nil: undefined, freq: 2 });
const options = fc.oneof(
  fc.constant({}),
  fc.record({ column: fc.constantFrom('ADC', 'hits', '2'), samples: sometimes('u8', 's16le') }),
  fc.record({
    as: sometimes(...INPUT_FORMATS),
    radix: sometimes(2, 10, 16),
    samples: sometimes('s16be'),
  }),
);

function expectOneLine(error: unknown) {
  if (!(error instanceof DataError)) throw error;
  expect(error.message).toMatch(/^[^\r\n]{1,900}$/);
}

test('a damaged file is read, or refused in one line', () =>
  fc.assert(
    fc.asyncProperty(damagedFile, options, async ({ name, file }, flags) => {
      await readBytes(file, name, flags).catch(expectOneLine);
      await valuesOf(file, flags, name).catch(expectOneLine);
      const { format, bytes } = await readBytes(file, name, {}, 'warn');
      if (format === 'raw') expect(bytes).toBe(file);
    }),
    SETTINGS,
  ));

test('binary data of no known kind is raw', () =>
  fc.assert(
    fc.asyncProperty(
      fc.uint8Array({ minLength: 8, size: 'medium' }),
      fc.constantFrom('a', 'a.hex', 'a.csv', 'a.png'),
      async (file, name) => {
        expect((await readBytes(file, name)).bytes).toBe(file);
      },
    ),
    { ...SETTINGS, numRuns: Math.ceil(RUNS / 5) },
  ));

test('what reads as a decimal list keeps its values, unless it is said to be hex or binary', () => {
  const pieces = fc.constantFrom(
    ...'0011259,,; \t\n\n\n"',
    '00',
    '.0',
    'gap',
    'adc',
    '# ',
    '//',
    'e0',
    'sep=;',
  );
  return fc.assert(
    fc.asyncProperty(fc.string({ unit: pieces, maxLength: 16, size: 'max' }), async (text) => {
      const expected: unknown[] = [];
      try {
        scanIntegerList(Buffer.from(text), { take: (value) => void expected.push(value) });
      } catch {
        return;
      }
      const { values, summary } = await valuesOf(text);
      if (!/hex|binary/.test(summary)) expect(values).toEqual(expected);
    }),
    { ...SETTINGS, numRuns: 2 * RUNS },
  );
});

test('words come back however they were written down', () => {
  const writers = [
    (words) => [words.join('\n'), {}],
    (words) => [
      `/* a */ @0\n${words.map((word) => word.replace(/^../, '$&_')).join(' // 1, 2\n')}`,
      {},
    ],
    (words, radix) => [
      `memory_initialization_radix=${radix};\nmemory_initialization_vector=${words};`,
      {},
    ],
    ...[...',;\t| '].map((mark) => (words) => [
      `Capture\n\nt${mark}bus\n${words.map((word, at) => `${at}${mark}"${word}"${mark}\n`).join('')}`,
      { column: 'bus' },
    ]),
  ];
  const written = fc.record({
    data: fc.array(fc.uint8Array({ minLength: 9, maxLength: 9 }), { minLength: 2 }),
    width: fc.integer({ min: 1, max: 9 }),
    radix: fc.constantFrom(2, 16),
    write: fc.constantFrom(...writers),
  });
  return fc.assert(
    fc.asyncProperty(written, async ({ data, width, radix, write }) => {
      const words = data.map((word) => [...word.subarray(0, width)]);
      const spelled = (byte: number) => byte.toString(radix).padStart(radix === 2 ? 8 : 2, '0');
      const [text, flags] = write(
        words.map((word) => word.toReversed().map(spelled).join('')),
        radix,
      );
      expect(await hexOf(text, { ...flags, radix }, 'a.mem')).toBe(
        Buffer.from(words.flat()).toString('hex'),
      );
    }),
    { ...SETTINGS, numRuns: Math.ceil(RUNS / 3) },
  );
});
