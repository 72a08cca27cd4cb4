import { expect, it } from 'vitest';
import { span } from '../../model/arithmetic.js';
import { guessDataKind, StreamSample } from '../../model/input/data-kind.js';
import { randomBits, seededRandom } from '../../model/random.js';
import { prose } from './text/prose.js';

const random = seededRandom(1);
const noise = (length: number) => randomBits(random, length, 0.5);
const stereo = Int16Array.from(
  span(0, 3999),
  (at) => 9000 * Math.sin(at / 90 + (at % 2)) + 40 * random(),
);

it.each([
  [{ kind: 'text' }, Buffer.from(prose(1, 500))],
  [{ kind: 'numbers' }, Buffer.from(span(1, 500).join('\r\n'))],
  [{ kind: 'sparse bits' }, randomBits(random, 4000, 0.9)],
  [{ kind: 'samples', format: 's16le', channels: 2 }, new Uint8Array(stereo.buffer)],
  [{ kind: 'repeats' }, Buffer.concat(new Array(9).fill(noise(500)))],
  [{ kind: 'random' }, noise(4000)],
])('finds %j', (found, data) => expect(guessDataKind(data)).toEqual(found));

it('samples a long stream all over, in bounded memory, however it is cut', () => {
  const stream = new Uint8Array(3e6).map((_, at) => at / 1e6);
  const [whole, pieces] = [stream.length, 9999].map((size) => {
    const sample = new StreamSample();
    for (let at = 0; at < stream.length; at += size) sample.add(stream.subarray(at, at + size));
    return Buffer.from(sample.bytes);
  });
  expect(whole.equals(pieces)).toBe(true);
  expect(whole.length).toBeLessThan(200_000);
  expect([...new Set(whole)]).toEqual([0, 1, 2]);
});
