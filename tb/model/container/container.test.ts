import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { span } from '../../../model/arithmetic.js';
import { encodeFrame } from '../../../model/binomial/coders.js';
import { methodTable } from '../../../model/binomial/methods.js';
import { codeWhole } from '../../../model/bits/frame-coder.js';
import { ContainerDecoder, ContainerEncoder } from '../../../model/container/container.js';
import { withCrc, writeHeader } from '../../../model/container/format.js';
import { DataError } from '../../../model/errors.js';
import { compressText } from '../../../model/text/compress.js';
import { searchText } from '../../../model/text/search.js';
import { anyCase, dataFor, flipped, hex, inPieces, randomProfile } from '../../support/schemes.js';

const pack = (scheme, data: Uint8Array) => codeWhole(new ContainerEncoder(scheme), data);
const unpack = (container: Uint8Array) => codeWhole(new ContainerDecoder(), container);
const BE = { method: 'be', n: 32 };
const TEXT = Buffer.from('one fish, two fish, red fish, blue fish; this one has a little star.\n');

/** The result, or undefined for a refusal, which must be a DataError of one line. */
function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DataError) || error.message.includes('\n')) throw error;
  }
}

const samples = [
  ...[
    BE,
    { method: 'bv', n: 15 },
    { method: 'e', n: 12, k: 3 },
    { profile: randomProfile(17, 40) },
  ].map((scheme) => {
    const data = dataFor(scheme, 7, 61);
    return { data, container: pack(scheme, data) };
  }),
  { data: new Uint8Array(0), container: pack(BE, new Uint8Array(0)) },
  { data: TEXT, container: compressText(TEXT) },
  { data: TEXT, container: compressText(TEXT, { plainDictionary: true }) },
];

describe('a container', () => {
  it('is a header, the raw frame, the length and the CRC-32', () => {
    const data = Buffer.from('123456789');
    const header = '89424d58' + '01' + '06' + '0004' + '0020' + '0000';
    const headerCrc = crc32(Buffer.from(header, 'hex')).toString(16).padStart(8, '0');
    const frame = hex(encodeFrame(methodTable('be', 32), data));
    // cbf43926 is the check value of CRC-32.
    expect(hex(pack(BE, data))).toBe(`${header}${headerCrc}${frame}0000000000000009cbf43926`);
  });

  it('restores its data with no options, however it is cut into pieces', () => {
    const property = fc.property(anyCase, ({ scheme, seed, data }) => {
      const container = inPieces(new ContainerEncoder(scheme), data, seed);
      expect(hex(container)).toBe(hex(pack(scheme, data)));
      expect(hex(inPieces(new ContainerDecoder(), container, seed, 20))).toBe(hex(data));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it.each(samples)('is refused when cut or extended, case %#', ({ container }) => {
    for (const length of span(0, container.length - 1)) {
      expect(() => unpack(container.subarray(0, length))).toThrow(DataError);
    }
    expect(() => unpack(Buffer.concat([container, Buffer.of(1)]))).toThrow(
      `what follows the first ${container.length} bytes is neither a container nor padding`,
    );
  });

  it.each(samples)('is refused or right after any one flip, case %#', ({ container, data }) => {
    for (const bit of span(0, container.length * 8 - 1)) {
      expect(hex(unlessRefused(() => unpack(flipped(container, bit))) ?? data)).toBe(hex(data));
    }
  });

  it('is refused or right after bytes are put in, taken out or changed', () => {
    const edit = fc.tuple(fc.nat(), fc.nat(6), fc.uint8Array({ maxLength: 6 }));
    const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
    const property = fc.property(
      fc.constantFrom(...samples),
      edits,
      ({ container, data }, changes) => {
        const bytes = [...container];
        for (const [at, removed, added] of changes)
          bytes.splice(at % bytes.length, removed, ...added);
        expect(hex(unlessRefused(() => unpack(Uint8Array.from(bytes))) ?? data)).toBe(hex(data));
      },
    );
    fc.assert(property, { seed: 2, numRuns: 2000 });
  });

  it('refuses any settings that are no code, though their CRC is right', () => {
    const kind = fc.constantFrom('b', 'e', 'be', 'tuned');
    const byte = fc.oneof(fc.nat(9), fc.nat(255));
    const settings = fc.array(byte, { maxLength: 14 }).map((bytes) => Uint8Array.from(bytes));
    const property = fc.property(fc.record({ kind, settings }), (header) => {
      expect(() => unpack(Buffer.concat([writeHeader(header), Buffer.alloc(12)]))).toThrow(
        DataError,
      );
    });
    fc.assert(property, { seed: 3, numRuns: 1000 });
    const huge = writeHeader({ kind: 'be', settings: Uint8Array.of(0xff, 0xff, 0, 0) });
    expect(() => unpack(huge)).toThrow(/no possible code/);
  });

  it('asks for a later binomix if its version or kind is new', () => {
    const header = (version, kind) =>
      withCrc(Uint8Array.of(0x89, 0x42, 0x4d, 0x58, version, kind, 0, 0));
    expect(() => unpack(header(2, 6))).toThrow(/version 2.*later binomix/);
    expect(() => unpack(header(1, 10))).toThrow(/kind 10.*later binomix/);
  });

  it('stops at maxBytes, before it has expanded its runs', () => {
    const container = pack({ profile: randomProfile(1024, 0) }, new Uint8Array(20e6));
    let given = 0;
    const decoder = new ContainerDecoder({ maxBytes: 1e6 });
    expect(() => {
      for (const piece of decoder.push(container)) given += piece.length;
      for (const piece of decoder.finish()) given += piece.length;
    }).toThrow(/more than 1000000 bytes/);
    expect(given).toBeLessThanOrEqual(1e6);
  });
});

/** Changes the payload of a text archive, and gives it the right CRC again. */
function resealed(container: Uint8Array, change: (payload: Buffer) => void) {
  const payload = Buffer.from(container.subarray(12, -16));
  change(payload);
  return Buffer.concat([container.subarray(0, 12), withCrc(payload), container.subarray(-12)]);
}

describe('false claims', () => {
  const archives = samples.slice(-2).map(({ container }) => container);

  it('of a huge length or dictionary are refused, and allocate nothing', () => {
    const claims = [2 ** 27, 2 ** 32 - 1].flatMap((claim) =>
      archives.flatMap((archive) =>
        span(0, 6).map((field) =>
          resealed(archive, (payload) => payload.writeUInt32BE(claim, 4 * field)),
        ),
      ),
    );
    const lengths = samples.map(({ container }) =>
      Buffer.from(container).fill(0x7f, container.length - 9, container.length - 4),
    );
    for (const container of [...claims, ...lengths]) {
      const before = process.memoryUsage().arrayBuffers;
      expect(() => unpack(container)).toThrow(DataError);
      expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(8e6);
    }
  });

  it('in a text archive with a right CRC crash neither decompress nor search', () => {
    let refused = 0;
    const property = fc.property(
      fc.constantFrom(...archives),
      fc.nat(),
      fc.nat(7),
      (archive, at, bit) => {
        const container = resealed(
          archive,
          (payload) => (payload[at % payload.length] ^= 1 << bit),
        );
        const restored = unlessRefused(() => unpack(container));
        if (restored) expect(hex(restored)).toBe(hex(TEXT));
        else refused++;
        for (const word of ['fish', 'one has', 'star']) {
          unlessRefused(() => [...searchText(container, word).hits()]);
        }
      },
    );
    fc.assert(property, { seed: 4, numRuns: 300 });
    expect(refused).toBeGreaterThan(250);
  });

  it('never make a search miscount, after any one flip or cut', () => {
    const [archive] = archives;
    const damaged = span(0, archive.length * 8 - 1).map((bit) => flipped(archive, bit));
    for (const container of [
      ...damaged,
      ...span(0, archive.length).map((end) => archive.subarray(0, end)),
    ]) {
      expect(unlessRefused(() => searchText(container, 'fish').count) ?? 4).toBe(4);
    }
  });
});
