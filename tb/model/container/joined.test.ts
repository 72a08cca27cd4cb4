import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  compress,
  compressText,
  decompress,
  decompressStream,
  searchText,
} from '../../../index.js';
import { frameDecoder } from '../../../model/binomial/coders.js';
import { methodTable } from '../../../model/binomial/methods.js';
import { ContainerDecoder } from '../../../model/container/container.js';
import { mostStatedBytes } from '../../../model/container/stated-length.js';
import { prose } from '../text/prose.js';
import {
  anyCase,
  anyPadding,
  dataFor,
  flipped,
  hex,
  inPieces,
  randomProfile,
} from '../../support/schemes.js';

const join = (...parts: Uint8Array[]) => Buffer.concat(parts);
const HEADER_BYTES = 16;

const anyContainer = fc.oneof(
  {
    weight: 4,
    arbitrary: anyCase.map(({ scheme, data }) => ({ data, bytes: compress(data, scheme) })),
  },
  fc.tuple(fc.nat(), fc.nat(40)).map(([seed, words]) => {
    const data = Buffer.from(prose(seed, words));
    return { data, bytes: compressText(data, { code: 'R2-inf', plainDictionary: true }) };
  }),
);

describe('joined and padded containers', () => {
  it('of any kinds give their data in order, whole or in pieces', () => {
    const members = fc.array(fc.tuple(anyContainer, anyPadding), { minLength: 1, maxLength: 3 });
    const property = fc.property(members, fc.nat(), (parts, seed) => {
      const file = join(...parts.flatMap(([{ bytes }, padding]) => [bytes, padding]));
      const data = hex(join(...parts.map(([{ data }]) => data)));
      expect(hex(decompress(file))).toBe(data);
      expect(hex(inPieces(new ContainerDecoder(), file, seed, 30))).toBe(data);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it.each([
    ['no data', new Uint8Array(0)],
    ['a CRC of ffffffff', new Uint8Array(4).fill(0xff)],
    ['a length that ends in 00 00', new Uint8Array(1 << 16)],
  ])('open though the trailer looks like padding: %s', (_, data) => {
    for (const byte of [0, 0xff]) {
      const padded = join(compress(data), Buffer.alloc(20, byte));
      expect(join(data, data).equals(decompress(join(padded, padded)))).toBe(true);
      expect(mostStatedBytes([padded])).toBe(data.length);
    }
  });

  it('pass over padding of any length in a stream', async () => {
    const container = compress(Buffer.from('data'));
    const zeros = new Uint8Array(1 << 20);
    const source = [container, ...new Array(64).fill(zeros), container];
    expect(String(await buffer(decompressStream(source)))).toBe('datadata');
  });

  it('count towards one maxBytes', () => {
    const file = join(...new Array(3).fill(compress(new Uint8Array(100))));
    expect(decompress(file, { maxBytes: 300 })).toHaveLength(300);
    expect(() => decompress(file, { maxBytes: 299 })).toThrow(/more than 299 bytes/);
  });

  it('are refused with the place and the cause of the damage', () => {
    const container = compress(Buffer.from('some data'));
    const { length } = container;
    const badCrc = flipped(container, 8 * length - 5);
    for (const [file, cause] of [
      [
        join(container, container.subarray(0, 3)),
        `container 2, from byte ${length}: damaged container: it is cut short`,
      ],
      [join(container, container.subarray(0, -1)), /container 2.*cut or changed/],
      [join(container, flipped(container, 0)), `what follows the first ${length} bytes`],
      [join(container, Buffer.alloc(99), Buffer.of(7)), `what follows the first ${length} bytes`],
      [join(badCrc, Buffer.alloc(99, 0xff)), /^damaged container: the data fails its CRC/],
      [join(badCrc, container), /^damaged container: the data fails its CRC/],
    ]) {
      expect(() => decompress(file)).toThrow(cause);
    }
  });

  it('of text are searched one by one', () => {
    const [first, second] = ['a cat and a cat.', 'one cat'].map((text) =>
      compressText(Buffer.from(text)),
    );
    const result = searchText(join(first, Buffer.alloc(9, 0xff), second, Buffer.alloc(70)), 'cat');
    expect([result.count, ...[...result.hits(4)].map(({ before }) => before)]).toEqual([
      3,
      'a ',
      'd a ',
      'one ',
    ]);
    expect(() => searchText(join(first, compress(first)), 'cat')).toThrow(
      /container 2.*not a text archive/,
    );
  });
});

describe('a payload that looks like an end', () => {
  // Under this code any bits are codewords, so there is data for any start of a payload.
  const ANY_BITS = { method: 'bg', n: 15 };
  const dataCodedAs = (code: Uint8Array) =>
    join(...frameDecoder(methodTable('bg', 15)).push(join(code, Buffer.alloc(40, 0x11))));
  const afterHeader = (text: string) =>
    compress(Buffer.from(text), ANY_BITS).subarray(HEADER_BYTES);

  it.each([
    ['the frame and trailer of no data, then zeros', join(afterHeader(''), Buffer.alloc(200_000))],
    ['a frame with its right trailer', afterHeader('inner')],
    ['the same, padded', join(afterHeader('inner'), Buffer.alloc(5, 0xff), Buffer.alloc(5))],
    ['joined containers', join(...new Array(3).fill(compress(Buffer.from('inner'), ANY_BITS)))],
  ])('is read to its true end: %s', (_, code) => {
    const data = dataCodedAs(code);
    const container = compress(data, ANY_BITS);
    expect(join(container).indexOf(code)).toBe(HEADER_BYTES);
    expect(join(data, data).equals(decompress(join(container, container)))).toBe(true);
    expect(data.equals(inPieces(new ContainerDecoder(), container, 1))).toBe(true);
  });

  it('is read to its true end in the dictionary of a text archive', () => {
    const inner = compressText(Buffer.from('inner text'));
    const data = join(inner, inner, Buffer.alloc(50));
    const archive = compressText(data, { plainDictionary: true });
    expect(hex(decompress(join(archive, archive)))).toBe(hex(join(data, data)));
  });
});

describe('the stated length', () => {
  const scheme = { profile: randomProfile(64, 0) };
  const small = compress(dataFor(scheme, 1, 3000), scheme);
  const bomb = join(compress(new Uint8Array(8e6), scheme).subarray(0, -12), small.subarray(-12));

  it.each([
    ['alone', bomb],
    ['padded', join(bomb, Buffer.alloc(700))],
    ['before another container', join(bomb, Buffer.alloc(3, 0xff), small)],
  ])('stops a damaged container %s', (_, file) => {
    const statedBytes = mostStatedBytes([...file].map((byte) => Uint8Array.of(byte)));
    expect([statedBytes, mostStatedBytes([file])]).toEqual([3000, 3000]);
    let given = 0;
    expect(() => {
      for (const piece of new ContainerDecoder({ statedBytes }).push(file)) given += piece.length;
    }).toThrow(/more than it states/);
    expect(given).toBeLessThanOrEqual(3000);
  });

  it('is unknown for a file that ends in no trailer', () => {
    expect(mostStatedBytes([join(small, Buffer.from('other bytes'))])).toBeUndefined();
  });
});
