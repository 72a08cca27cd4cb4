// The worked examples of docs/formats are what the model writes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compress, encodeFrame } from '../../index.js';
import { ROOT } from '../support/cli.js';
import { LOGIC8 } from '../support/copies.js';
import { picturesProfile } from '../support/pictures.js';
import { groupsProfile, LEAN, samplesProfile } from '../support/fitted.js';

const page = (name) => readFileSync(join(ROOT, 'docs', name), 'utf8');
const bytesOf = (hex) => Buffer.from(hex.replaceAll(' ', ''), 'hex');
const bitsOf = (bytes) => [...bytes].map((byte) => byte.toString(2).padStart(8, '0')).join('');

const lengths = JSON.parse(`{${/^"offsetHeaderBits.*/m.exec(page('formats/samples.md'))[0]}}`);
const layout = { sampleFormat: 'u8', channels: 1, zeroBits: 0, coefficients: [0, 0, 0] };
const SAMPLES = { ...samplesProfile(1, { ...layout, runClasses: 0 }), levelShift: 1, ...lengths };

const stated = JSON.parse(`{${/^"correction.*/m.exec(page('formats/pictures.md'))[0]}}`);
const PICTURES = picturesProfile(1, { ...stated, width: 8, quietHeaderBits: stated.headerBits });
const GROUPS = groupsProfile(1, {
  sampleFormat: 'u8',
  channels: 1,
  coefficients: [0, 0, 0],
  ...JSON.parse(`{${/^"headerBits.*/m.exec(page('formats/groups.md'))[0]}}`),
});

test.each([
  ['bits', LEAN],
  ['samples', SAMPLES],
  ['copies', LOGIC8],
  ['pictures', PICTURES],
  ['groups', GROUPS],
])('the example for %s', (kind, profile) => {
  const [, data, frame, table] = /turns `(.*?)` into `(.*?)`:([^#]*)/.exec(
    page(`formats/${kind}.md`),
  );
  expect(Buffer.from(encodeFrame(bytesOf(data), { profile }))).toEqual(bytesOf(frame));
  const fields = [...table.matchAll(/\| `([01 ]+)` +\|(?: `([01 ]+)`)? +\| [a-z]/g)];
  const spelt = fields.flatMap(([, header, payload = '']) => [header, payload]).join('');
  expect(spelt.replaceAll(' ', '').padEnd(8 * bytesOf(frame).length, '0')).toBe(
    bitsOf(bytesOf(frame)),
  );
});

test('the examples of a packet and of a container', () => {
  const spelt = (start) => {
    const [block] = new RegExp(`^${start}[^\`]*`, 'm').exec(page('formats.md'));
    return bytesOf(block.match(/^([0-9a-f]{2}\b {0,4})+/gm).join(''));
  };
  const data = bytesOf('00 04');
  expect(spelt('c5 3a')).toEqual(Buffer.from(encodeFrame(data, { profile: LEAN, packet: 64 })));
  expect(spelt('89 42')).toEqual(Buffer.from(compress(data, { profile: LEAN })));
});
