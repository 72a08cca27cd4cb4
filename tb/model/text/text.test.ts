import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { codeWhole } from '../../../model/bits/frame-coder.js';
import { ContainerDecoder } from '../../../model/container/container.js';
import { parseCode } from '../../../model/delimiter/code.js';
import { UsageError } from '../../../model/errors.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { openTextArchives } from '../../../model/text/archives.js';
import { CodedWords } from '../../../model/text/coded-words.js';
import { compressText } from '../../../model/text/compress.js';
import { MAX_TEXT_BYTES } from '../../../model/text/limits.js';
import { searchText } from '../../../model/text/search.js';
import { forEachToken } from '../../../model/text/tokens.js';
import { hex } from '../../support/schemes.js';
import { prose } from './prose.js';

const CODES = ['R2-inf', 'R2,4-inf', 'R2,3,5', 'R2', 'R1', 'R1-inf', 'R1,3', 'R3-inf', 'R2,32'];
const archiveOf = (text: string, options = {}) => compressText(Buffer.from(text), options);

function expectRoundTrip(text: Uint8Array, options = {}) {
  expect(hex(codeWhole(new ContainerDecoder(), compressText(text, options)))).toBe(hex(text));
}

function tokensOf(text: Buffer, encoding = 'utf8') {
  const tokens = [];
  forEachToken(text, (start, end) => tokens.push(text.toString(encoding, start, end)));
  return tokens;
}

describe('tokens', () => {
  it('are words and separators, without the single spaces between words', () => {
    expect(tokensOf(Buffer.from(' It is  “naïve”—да_1 ❤️x '))).toEqual([
      ' ',
      'It',
      'is',
      '  “',
      'naïve',
      '”—',
      'да_1',
      ' ❤️',
      'x',
      ' ',
    ]);
  });

  it('take bytes that are not UTF-8 for letters', () => {
    const words = ['caf\xe9', '\xc0\xa0', '\xed\xa0\x80', '\xf7\xbf\xbf\xbf', 'x\xe2\x80'];
    expect(tokensOf(Buffer.from(words.join(' '), 'latin1'), 'latin1')).toEqual(words);
  });
});

describe('a text archive', () => {
  it('restores any bytes', () => {
    const awkward = fc.constantFrom(...Buffer.from('ab  _\n\0é—'), 0xff, 0xf0);
    const bytes = fc.oneof(fc.array(awkward, { size: 'medium' }), fc.array(fc.nat(255)));
    const property = fc.property(bytes, fc.boolean(), (text, plainDictionary) =>
      expectRoundTrip(Uint8Array.from(text), { plainDictionary }),
    );
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it.each([
    ['nothing', Buffer.from('')],
    ['a space', Buffer.from(' ')],
    ['UTF-16', Buffer.from(`\uFEFF${prose(1, 300)}`, 'utf16le')],
    ['random bytes', randomBits(seededRandom(1), 100_000, 0.5)],
    ['tokens longer than a piece', Buffer.from(`a ${'b'.repeat(300_000)} c${'-'.repeat(300_000)}`)],
    ['many pieces', Buffer.from(prose(2, 60_000, 3000))],
  ])('restores %s', (_, text) => expectRoundTrip(text));

  it.each(CODES)('restores text under %s', (code) => {
    expectRoundTrip(Buffer.from(prose(3, 2000)), { code });
  });

  it('gives each kind of rare word one shared number', () => {
    const { body, code, dictionary } = openTextArchives(archiveOf('a x b a y a b z a c c'))[0];
    // Four of a, three words seen once, two seen twice; then the second places of b and c.
    expect(Buffer.from(dictionary.bytes).toString()).toBe('a\n\n\nb\nc\nx\ny\nz\n');
    expect([...code.decodeFrame(body)]).toEqual([0, 1, 2, 0, 1, 0, 3, 1, 0, 2, 4]);
  });

  it('chooses the code that makes the body smallest', () => {
    const flat = Array.from({ length: 15_000 }, (_, index) => index % 5000).join(' ');
    const chosen = ['a a a a a a b '.repeat(99), prose(4, 5000), flat].map((text) => {
      const open = (code?: string) =>
        openTextArchives(archiveOf(text, { code, plainDictionary: true }))[0];
      const best = open();
      for (const code of CODES)
        expect(best.body.length).toBeLessThanOrEqual(open(code).body.length);
      return best.code.name;
    });
    expect(new Set(chosen).size).toBe(3);
  });

  it('compresses its dictionary unless asked not to', () => {
    const text = prose(5, 5000);
    const plain = archiveOf(text, { plainDictionary: true });
    expect(Buffer.from(plain).includes(openTextArchives(plain)[0].dictionary.bytes)).toBe(true);
    expect(archiveOf(text).length).toBeLessThan(0.7 * plain.length);
  });

  it('refuses a code that is not a reverse code, and a text past the limit', () => {
    expect(() => archiveOf('a', { code: 'D2' })).toThrow(/reverse code/);
    expect(() => compressText(new Uint8Array(MAX_TEXT_BYTES + 1))).toThrow(/at most 128 MiB/);
  });
});

describe('random access to a frame', () => {
  it.each(CODES)('reads and finds every word of %s', (name) => {
    const code = parseCode(name);
    const random = seededRandom(6);
    const top = Math.min(code.maxValue, 2 ** 31);
    const values = Array.from({ length: 300 }, () => Math.floor(top ** (random() ** 2)) - 1);
    const words = new CodedWords(code, code.encodeFrame(values));
    let end = 0;
    const positions = values.map((value) => (end += code.length(value)) - code.length(value));
    expect(words.end).toBe(end);
    expect(positions.map((at) => words.read(at))).toEqual(values);
    expect(positions.map((at) => words.before(words.after(at)))).toEqual(positions);
    for (const value of new Set(values)) {
      expect([...words.find(value)]).toEqual(
        positions.filter((_, index) => values[index] === value),
      );
    }
  });
});

describe('search', () => {
  function scan(text: string, query: string, context: number) {
    const whole = new RegExp(`(?<![\\p{L}\\p{N}_])${query}(?![\\p{L}\\p{N}_])`, 'gu');
    return [...text.matchAll(whole)].map(({ index }) => ({
      before: [...text.slice(0, index)].slice(-context).join(''),
      match: query,
      after: [...text.slice(index + query.length)].slice(0, context).join(''),
    }));
  }

  it.each(['R2-inf', 'R2,3,5', 'R1'])('agrees with a scan on every word, under %s', (code) => {
    const text = prose(7, 400);
    const archive = archiveOf(text, { code });
    const counts = new Set();
    for (const word of new Set(text.match(/[\p{L}\p{N}_]+/gu))) {
      const result = searchText(archive, word);
      expect([...result.hits(20)]).toEqual(scan(text, word, 20));
      counts.add(result.count);
    }
    expect([...counts]).toEqual(expect.arrayContaining([1, 2, 3]));
  });

  it.each(['the', 'The', 'he', 'cat', "don't", 'the cat', 'no no', 'end', 'end the', 'dog'])(
    'finds %j as a whole',
    (query) => {
      const text = "The cat, the cats; the cat don't. Then don t, no no no, the  cat the end";
      const result = searchText(archiveOf(text), query);
      expect([...result.hits(7)]).toEqual(scan(text, query, 7));
      expect(result.count).toBe(scan(text, query, 7).length);
    },
  );

  it('finds nothing in an empty text', () => {
    expect(searchText(archiveOf(''), 'a').count).toBe(0);
  });

  it.each(['', ' ', 'cat,', '(cat'])('refuses the query %j', (query) => {
    expect(() => searchText(archiveOf('cat'), query)).toThrow(UsageError);
  });

  it.each([true, false])('says so if the text is UTF-16, byte-order mark: %s', (marked) => {
    const little = Buffer.from(`${marked ? '\uFEFF' : ''}the cat sat`, 'utf16le');
    for (const text of [little, Buffer.from(little).swap16()]) {
      expect(() => searchText(compressText(text), 'cat')).toThrow(/UTF-16/);
    }
  });
});
