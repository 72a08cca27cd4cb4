// Files that each format version wrote. They must open for ever, so never write them again: add new ones.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  compress,
  decodeBigIntegers,
  decodeFrame,
  decompress,
  encodeFrame,
  formatProfile,
  parseProfile,
  searchText,
} from '../../../index.js';
import { hex } from '../../support/schemes.js';

const fixture = (name: string) =>
  readFileSync(new URL(`../../fixtures/containers-v1/${name}`, import.meta.url));

describe('version 1', () => {
  it.each([
    ['b', 'fixed-weight.bin', { method: 'b', n: 16, k: 6 }],
    ['e', 'fixed-weight.bin', { method: 'e', n: 16, k: 6 }],
    ['bg', 'sparse.bin', { method: 'bg', n: 15 }],
    ['bv', 'sparse.bin', { method: 'bv', n: 54 }],
    ['eg', 'sparse.bin', { method: 'eg', n: 100 }],
    ['ev', 'sparse.bin', { method: 'ev', n: 24 }],
    ['be', 'sparse.bin', {}],
    ['tuned', 'sparse.bin', { profile: parseProfile(fixture('profile.json')) }],
  ])('of %s still opens, and is still what is written', (name, original, options) => {
    const [data, frame, container] = [original, `${name}.frame`, `${name}.bmx`].map(fixture);
    expect(hex(decodeFrame(frame, options))).toBe(hex(data));
    expect(hex(decompress(container))).toBe(hex(data));
    expect(hex(encodeFrame(data, options))).toBe(hex(frame));
    expect(hex(compress(data, options))).toBe(hex(container));
  });

  it.each(['text.bmx', 'text-plain.bmx'])('%s still opens, and can be searched', (name) => {
    expect(hex(decompress(fixture(name)))).toBe(hex(fixture('text.txt')));
    const counts = ['block', 'core', 'слово'].map((word) => searchText(fixture(name), word).count);
    expect(counts).toEqual([3, 2, 1]);
  });
});

describe('version 2', () => {
  const stored = (name: string) =>
    readFileSync(new URL(`../../fixtures/version-2/${name}`, import.meta.url));

  function expectStillWritten([saved, data, frame, packets, container]: Buffer[]): void {
    const profile = parseProfile(saved);
    expect(formatProfile(profile)).toBe(String(saved));
    for (const [options, coded] of [
      [{ profile }, frame],
      [{ profile, packet: 960 }, packets],
    ]) {
      expect(hex(decodeFrame(coded, options))).toBe(hex(data));
      expect(hex(encodeFrame(data, options))).toBe(hex(coded));
    }
    expect(hex(decompress(container))).toBe(hex(data));
    expect(hex(compress(data, { profile }))).toBe(hex(container));
  }

  it.each(['lean', 'taps', 'samples'])('of %s still opens, and is still what is written', (name) =>
    expectStillWritten(
      ['json', 'bin', 'frame', 'packets', 'bmx'].map((ending) => stored(`${name}.${ending}`)),
    ),
  );

  // A later kind adds a folder.
  const KINDS = new URL('../../fixtures/kinds/', import.meta.url);
  const FILES = ['profile.json', 'data.bin', 'data.frame', 'data.packets', 'data.bmx'];

  it.each(readdirSync(KINDS))('of %s still opens, and is still what is written', (name) =>
    expectStillWritten(FILES.map((file) => readFileSync(new URL(`${name}/${file}`, KINDS)))),
  );

  it('of the profile that ships as logic8 has not changed', () => {
    const shipped = readFileSync(new URL('../../../profiles/logic8.json', import.meta.url));
    expect(shipped).toEqual(readFileSync(new URL('copies/profile.json', KINDS)));
  });

  it('of the profile that ships as lean still opens', () => {
    const profile = parseProfile(
      readFileSync(new URL('../../../profiles/lean.json', import.meta.url)),
    );
    expect(hex(decodeFrame(stored('lean.packets'), { profile, packet: 960 }))).toBe(
      hex(stored('lean.bin')),
    );
  });

  const stamps = [1700000000000n, 1700000000005n, 1700000000005n];
  it.each([
    ['delta', 'R2-inf', { delta: true }, stamps],
    ['signed', 'Fib3', { signed: true }, [0n, -1n, 1n, -70000n]],
    [
      'signed-delta',
      'D2',
      { delta: true, signed: true },
      [...stamps, 1699999999990n, -(2n ** 63n), 2n ** 63n - 1n],
    ],
  ])('of %s integers under %s still opens', (name, code, options, values) => {
    expect([...decodeBigIntegers(stored(`${name}.${code}.frame`), code, options)]).toEqual(values);
  });
});
