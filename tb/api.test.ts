import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import * as api from '../index.js';
import { sparseSample } from '../model/random.js';
import { hex } from './support/schemes.js';

const data = sparseSample(1, 5000);

describe('the public API', () => {
  it('streams what it would return whole', async () => {
    const { profile } = api.tune([data], { n: 16 });
    const source = Readable.from([data.subarray(0, 777), data.subarray(777)]);
    const container = await buffer(api.compressStream(source, { profile }));
    expect(hex(container)).toBe(hex(api.compress(data, { profile })));
    expect(hex(await buffer(api.decompressStream([container])))).toBe(hex(data));
  });

  it('codes integers', () => {
    // 110 and 0110 are the first two words of D2.
    expect([...api.encodeIntegers([1, 2], 'D2')]).toEqual([0b11001100]);
    expect([...api.decodeIntegers(Uint8Array.of(0b11001100), 'D2')]).toEqual([1, 2]);
  });

  it('tells bad data from wrong options', () => {
    expect(() => api.decompress(data)).toThrow(api.DataError);
    expect(() => api.decompress(api.compress(data), { maxBytes: 4999 })).toThrow(api.DataError);
    expect(() => api.compress(data, { n: 1 })).toThrow(api.UsageError);
    expect(() => api.encodeFrame(data, { method: 'zip' })).toThrow(api.UsageError);
  });

  it.each(['compress', 'decompress', 'compressText', 'encodeFrame', 'decodeFrame'])(
    '%s takes only bytes',
    (name) => {
      for (const wrong of ['text', new ArrayBuffer(4), new Uint16Array(4)]) {
        expect(() => api[name](wrong)).toThrow(TypeError);
      }
    },
  );
});
