import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { npy } from '../model/input/support.js';
import { binomix, expectRefusal, scratchFolder } from '../support/cli.js';
import { waves } from '../support/fit-samples.js';
import { hex } from '../support/schemes.js';

function fitIn(name: string, content: Uint8Array) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, name), content);
  const run = (args: string[]) => binomix(args, { cwd });
  const fit = (args: string[]) =>
    run(['fit', name, '--no-check', '--force', '--name', 'adc', '-o', 'adc', ...args]);
  return { cwd, run, fit };
}

it('fit tells of lanes and of sample bits, and takes them when asked', async () => {
  const data = waves(1, 2, 6000);
  const { cwd, run, fit } = fitIn('adc.bin', data);
  const told = ['--samples', 's16le', '--channels', '2'];
  expect((await fit(told)).stdout).toMatch(
    /^Samples: [^]*^--lanes 4 would take .* 8 bytes a clock/m,
  );
  expect((await fit([...told, '--lanes', '4'])).stdout).toMatch(
    /^Samples in groups of four[^]*--sample-bits 13 makes both cores smaller/,
  );
  expect((await fit([...told, '--lanes', '4', '--sample-bits', '13'])).stdout).toMatch(
    /the low 13 bits count/,
  );
  expect(readFileSync(join(cwd, 'adc/adc.md'), 'utf8')).toMatch(
    /values \| -4,096 to 4,095;[^]*worst growth \| \d+%/,
  );

  writeFileSync(join(cwd, 'loud.bin'), data.with(101, 0x40));
  const refused = await run([
    'compress',
    '--profile',
    'adc/adc.profile.json',
    'loud.bin',
    '-o',
    'out',
  ]);
  expectRefusal(refused, 1, /sample 50 \(byte 100, channel 0\) is \d+, which does not fit 13 bits/);
});

it('an array of 128 columns is 128 channels, or else fit says that it is not', async () => {
  const values = hex(waves(1, 128, 128));
  const tall = await fitIn('probe.npy', npy('<i2', [128, 128], values)).fit([]);
  expect(tall.stdout).toMatch(/^Samples in groups of four: 128 channels of s16le/);
  const wide = await fitIn('probe.npy', npy('<i2', [8, 2048], values)).fit([]);
  expect(wide.stderr).toMatch(/2,048 columns are read as one channel; give --channels/);
});

it('fit tells of low bits that are always zero', async () => {
  const data = waves(1, 1, 6000).map((byte, at) => (at % 2 ? byte : byte & 0xf0));
  const { stdout } = await fitIn('adc.bin', data).fit(['--samples', 's16le', '--lanes', '4']);
  expect(stdout).toMatch(/ends in 4 bits of zero, and this code pays/);
});
