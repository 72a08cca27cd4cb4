// Files that version 1 wrote. They must open for ever, so never write them again: add new ones.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  compress,
  decodeFrame,
  decompress,
  encodeFrame,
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
