import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeFrame, encodeFrame, parseProfile } from '../../../index.js';
import { span } from '../../../model/arithmetic.js';
import { FastFrameDecoder } from '../../../model/binomial/fast/decoder.js';
import { JoinFinder } from '../../../model/binomial/fast/join-finder.js';
import { schemeTable } from '../../../model/binomial/scheme.js';
import { BareFrameDecoder } from '../../../model/container/bare-frame.js';
import { DataError } from '../../../model/errors.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { anyCase, anyPadding, dataFor, hex, inPieces } from '../../support/schemes.js';

const SPARSE = {
  profile: parseProfile(readFileSync(new URL('../../../profiles/sparse.json', import.meta.url))),
};

function read(scheme, bytes: Uint8Array, limits = {}) {
  const decoder = new BareFrameDecoder(schemeTable(scheme), limits);
  return { data: inPieces(decoder, bytes, 1, 50), warning: decoder.warning };
}

/** The warning or the refusal, if there is one. */
function complaint(scheme, bytes: Uint8Array): string | undefined {
  try {
    return read(scheme, bytes).warning;
  } catch (error) {
    return error.message;
  }
}

describe('a bare frame', () => {
  it('is read with any padding after it', () => {
    const property = fc.property(anyCase, anyPadding, ({ scheme, data }, padding) => {
      const padded = Buffer.concat([encodeFrame(data, scheme), padding]);
      expect(hex(read(scheme, padded).data)).toBe(hex(data));
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('may itself end in ff', () => {
    const scheme = { method: 'be', n: 255 };
    const data = span(1, 255)
      .map((length) => new Uint8Array(length))
      .find((zeros) => encodeFrame(zeros, scheme).at(-1) === 0xff);
    for (const padding of [[], [0xff], [0, 0]]) {
      const padded = Uint8Array.of(...encodeFrame(data, scheme), ...padding);
      expect(hex(read(scheme, padded).data)).toBe(hex(data));
    }
  });

  it('is refused by decodeFrame when padded, as by the core, with the likely cause', () => {
    const padded = Uint8Array.of(...encodeFrame(Uint8Array.of(1)), 0xff, 0xff);
    expect(() => decodeFrame(padded)).toThrow(/2 bytes of ff, likely padding/);
  });

  it('stops at maxBytes', () => {
    const frame = encodeFrame(new Uint8Array(1e6), SPARSE);
    expect(() => read(SPARSE, frame, { maxBytes: 999_999 })).toThrow(
      /frame holds more than 999999/,
    );
  });
});

describe('joined bare frames', () => {
  it('that pass for one are warned of', () => {
    const { data, warning } = read(SPARSE, Buffer.from('30e89c8829c880', 'hex'));
    expect(data).toHaveLength(172);
    expect(warning).toMatch(/splits into valid frames, the first of 4 bytes/);
  });

  it('of any code are named as such, with or without padding between', () => {
    let unseen = 0;
    const property = fc.property(anyCase, anyPadding, ({ scheme, seed, data }, padding) => {
      const frames = [data, dataFor(scheme, seed + 1, seed % 99)].map((part) =>
        encodeFrame(part, scheme),
      );
      const said = complaint(scheme, Buffer.concat([frames[0], padding, frames[1]]));
      if (said === undefined) unseen++;
      else expect(said).toMatch(/splits into valid frames/);
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
    expect(unseen).toBeLessThan(6);
  });

  it('are split alike whether or not a decoder leads the search', () => {
    const property = fc.property(anyCase, fc.nat(2), ({ scheme, seed, data }, others) => {
      const parts = [data, ...span(1, others).map((at) => dataFor(scheme, seed + at, seed % 999))];
      const bytes = Buffer.concat(parts.map((part) => encodeFrame(part, scheme)));
      const table = schemeTable(scheme);
      const [alone, led] = [new JoinFinder(table), new JoinFinder(table)];
      try {
        inPieces(new FastFrameDecoder(table, led.waypoints), bytes, seed, 500);
      } catch (error) {
        if (!(error instanceof DataError)) throw error;
      }
      for (const finder of [alone, led]) finder.push(bytes);
      expect(led.finish()).toBe(alone.finish());
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });

  it.each([12, 200, 4096])('of %d sparse bytes are mostly told from one frame', (length) => {
    const random = seededRandom(length);
    const frames = span(0, 100).map((index) =>
      encodeFrame(randomBits(random, length, [0.001, 0.01, 0.05][index % 3]), SPARSE),
    );
    const pairs = frames.slice(1).map((frame, index) => Buffer.concat([frames[index], frame]));
    const complaints = (inputs) => inputs.filter((bytes) => complaint(SPARSE, bytes)).length;
    expect(complaints(frames)).toBeLessThanOrEqual(3);
    expect(complaints(pairs)).toBeGreaterThanOrEqual(97);
  });
});
