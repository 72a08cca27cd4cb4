import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compress } from '../../../index.js';
import { kindOf } from '../../../model/fitted/kind.js';
import { shapeOf } from '../../../model/output/shape.js';
import { formatProfile } from '../../../model/schemes/saved-profile.js';
import { profilesOfEachKind } from '../../gen/c/kinds.js';
import { binomix, scratchFolder } from '../../support/cli.js';
import { exported, imported, noise, run } from './support.js';

test.each(profilesOfEachKind(2))('a profile of $kind says what the bytes are', async (profile) => {
  const layout = kindOf(profile).layout(profile);
  const data = noise(5 * shapeOf(layout).recordBytes);
  const folder = scratchFolder();
  const [saved, input, output] = ['p.json', 'in', 'out.npy'].map((name) => join(folder, name));
  writeFileSync(saved, formatProfile(profile));
  writeFileSync(input, data);
  const told = await run('export', input, '-o', output, '--profile', saved);
  expect(told).toMatch(layout.width ? `5 rows of ${layout.width}` : '5 samples of');
  const flags = layout.samples ? ['--samples', layout.samples] : [];
  expect(await imported(output, ...flags)).toEqual(data);
});

test.each([
  ['out.bin', '--probes 8', /tells no format.*--as/],
  ['out.npy', '--trim', /give --profile/],
  ['out.wav', '--profile profiles/lean.json', /WAV holds samples; give --samples/],
  ['out.wav', '--samples u8 --rate 0.5', /whole number of hertz/],
  ['out.png', '--samples u8', /give --width/],
  ['out.png', '--samples s32le --width 1', /up to 16 bits/],
  ['out.png', '--samples u8 --width 2 --height 2', /3 pictures; put %d/],
  ['out.png', '--samples u8 --width 13', /12 bytes are less than a row of 13/],
  ['out.png', '--samples u8 --width 2 --rate 1', /no use for --rate/],
  ['out.png', '--samples u8 --width 2 --channels 2', /no channels but its colours/],
  ['out.pgm', '--pixels rgb --width 2', /no colour picture; write .ppm/],
  ['out.pbm', '--pixels grey --width 2', /no grey picture; write .pgm/],
  ['out.npy', '--samples u8 --channels 5', /ends 2 bytes into a sample of 5 bytes.*--trim/],
  ['out.npy', '--profile profiles/lean.json --channels 2', /--channels needs --samples/],
  ['out.npy', '--probes 8 --width 4', /no --width/],
  ['out.vcd', '--width 8', /holds no picture/],
  ['out.vcd', '--probes 2 --names a,$end', /names of letters/],
  ['out.vcd', '--probes 2 --names D1', /two probes would be called D1/],
  ['out.csv', '--probes 1 --names a,b', /2 names, but the data has 1 probe/],
  ['out.sr', '--samples s32le', /cannot hold the value 2139062143/],
  ['in.npy', '--probes 8', /is also an input/],
])('%s with %s is refused, and nothing is written', async (name, flags, cause) => {
  const folder = scratchFolder();
  const input = join(folder, 'in.npy');
  writeFileSync(input, Buffer.alloc(12, 0x7f));
  await expect(run('export', input, '-o', join(folder, name), ...flags.split(' '))).rejects.toThrow(
    cause,
  );
  expect(readdirSync(folder)).toEqual(['in.npy']);
});

test('what is not decoded data is refused', async () => {
  await expect(exported(compress(noise(9)), 'a.sr', '--probes 8')).rejects.toThrow(/decompress/);
  await expect(exported(new Uint8Array(), 'a.sr', '--probes 8')).rejects.toThrow(/is empty/);
});

test('it works in a pipe, and says what rate it took', async () => {
  const input = noise(300_000);
  const { path } = await exported(input, 'out.wav', '--samples s16le');
  const args = ['export', '-', '-o', '-', '--as', 'wav', '--samples', 's16le'];
  const { stdout, stderr } = await binomix(args, { input, encoding: 'latin1' });
  expect(stdout === readFileSync(path, 'latin1')).toBe(true);
  expect(stderr).toMatch(/150,000 samples of 1 channel.*48 kHz\n.*warning.*--rate/);
});
