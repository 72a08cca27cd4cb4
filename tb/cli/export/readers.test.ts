// Each format, as a program of others reads it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { span } from '../../../model/arithmetic.js';
import { SAMPLE_FORMATS, sampleLayout } from '../../../model/bits/sample-format.js';
import { planExport } from '../../../model/output/export.js';
import { shapeOf } from '../../../model/output/shape.js';
import { WAV } from '../../../model/output/wav.js';
import { pythonWithNumpy } from '../../support/numpy.js';
import { exported, imported, noise, numbersIn, outputOf, valuesIn } from './support.js';

const bitsOf = (data: Buffer): string[] =>
  [...data].map((byte) => (256 + byte).toString(2).slice(1));

test.each(SAMPLE_FORMATS.map((format, at) => [format, [1, 3, 2][at % 3]] as const))(
  'flac reads a WAV of %s, %d channels',
  async (format, channels) => {
    const { bytes, signed } = sampleLayout(format);
    const data = noise(33_333 * bytes * channels);
    const flags = `--samples ${format} --channels ${channels} --rate 44.1k`;
    const { path, told } = await exported(data, 'OUT.WAV', flags);
    const flac = `${path}.flac`;
    await outputOf('flac', '-0', '--lax', '--channel-map=none', '-w', '-o', flac, path);
    const facts = ['--show-sample-rate', '--show-channels', '--show-bps', flac];
    expect(numbersIn(await outputOf('metaflac', ...facts))).toEqual([44100, channels, 8 * bytes]);
    const raw = ['--force-raw-format', '--endian=little', '--sign=signed'];
    const heard = await outputOf('flac', '-dc', ...raw, flac);
    const middle = signed ? 0 : 2 ** (8 * bytes - 1);
    expect(valuesIn(heard, `s${8 * bytes}le`)).toEqual(
      valuesIn(data, format).map((value) => value - middle),
    );
    expect(told.includes('warning')).toBe(['s8', 'u16le', 'u16be'].includes(format));
  },
);

test('a WAV of 4 GiB or more is RF64', () => {
  const source = { length: 6 * 2 ** 30, subarray: () => new Uint8Array() };
  const shape = shapeOf({ samples: 's16le', channels: 2 });
  const [header] = planExport(source, WAV, shape, {}).chunks(0) as Iterable<Buffer>;
  expect(header.toString('latin1')).toMatch(/^RF64\xff{4}WAVEds64[^]{32}fmt [^]*data\xff{4}$/);
  expect([20, 28, 36].map((at) => Number(header.readBigUInt64LE(at)))).toEqual([
    header.length - 8 + source.length,
    source.length,
    source.length / 4,
  ]);
});

test('NumPy reads arrays and tables', async () => {
  const data = noise(72_000);
  const pixels = bitsOf(data)
    .join('')
    .replace(/(.{13}).../g, '$1');
  const cases: [string, string, number[], number[]][] = [
    ['--samples s24le --channels 2', 'int32', [12_000, 2], valuesIn(data, 's24le')],
    ['--samples s32le', 'int32', [18_000], valuesIn(data, 's32le')],
    ['--samples u16be --width 9', 'uint16', [4000, 9], valuesIn(data, 'u16be')],
    ['--pixels rgb --width 10 --height 4', 'uint8', [600, 4, 10, 3], [...data]],
    ['--width 13', 'bool', [36_000, 13], [...pixels].map(Number)],
    ['--probes 12', 'uint16', [36_000], valuesIn(data, 'u16le')],
    ['--probes 24', 'uint32', [24_000], valuesIn(data, 's24le').map((value) => value & 0xffffff)],
    ['--probes 72', 'uint8', [8000, 9], [...data]],
    ['--profile profiles/sparse.json', 'uint8', [72_000], [...data]],
  ];
  const tabled = [0, 1, 2, 4].map((at) => cases[at]);
  const paths: string[] = [];
  for (const [flags] of cases) paths.push((await exported(data, 'out.npy', flags)).path);
  for (const [flags] of tabled) paths.push((await exported(data, 'out.csv', flags)).path);
  const script = `
import json, sys, numpy
def load(path):
    if path.endswith("npy"): return numpy.load(path)
    return numpy.loadtxt(path, numpy.int64, delimiter=",", skiprows=int(open(path).read(2) == "CH"))
print(json.dumps([[a.dtype.name, a.shape, a.astype(int).ravel().tolist()] for a in map(load, sys.argv[1:])]))`;
  expect(JSON.parse(`${await outputOf(await pythonWithNumpy(), '-c', script, ...paths)}`)).toEqual([
    ...cases.map((row) => row.slice(1)),
    ...tabled.map((row) => ['int64', ...row.slice(2)]),
  ]);
});

test.each([
  ['u8', 'grey', 'pgm'],
  ['s8', 'rgb', 'ppm'],
  ['u16le', 'bayer', 'pgm'],
  ['s16be', 'rgb', 'ppm'],
] as const)('Netpbm reads pictures of %s, %s', async (format, pixels, netpbm) => {
  const { bytes, signed } = sampleLayout(format);
  const colours = pixels === 'rgb' ? 3 : 1;
  const data = noise(301 * 230 * colours * bytes);
  const flags = `--samples ${format} --pixels ${pixels} --width 301`;
  const own = (await exported(data, `out.${netpbm}`, flags)).path;
  const png = (await exported(data, 'out.png', flags)).path;
  const middle = signed ? 256 ** bytes / 2 : 0;
  const levels = valuesIn(data, format).map((value) => value + middle);
  const expected = [colours === 3 ? 3 : 2, 301, 230, 256 ** bytes - 1, ...levels];
  expect(numbersIn(await outputOf('pamtopnm', '-plain', own))).toEqual(expected);
  expect(numbersIn(await outputOf('pngtopam', '-plain', png))).toEqual(expected);
  if (!signed) expect(await imported(png)).toEqual(data);
});

test('Netpbm reads bilevel pictures, whose bits are as stored', async () => {
  const data = Buffer.from('a5f80f18', 'hex');
  const [png, pbm, pgm] = ['png', 'pbm', 'pgm'].map(
    (end) => () => exported(data, `a.${end}`, '--profile profiles/lean.json --width 13'),
  );
  const plain = async (program: string, path: string): Promise<string> => {
    expect(await imported(path)).toEqual(data);
    return `${await outputOf(program, '-plain', path)}`.replace(/\s/g, '');
  };
  const bits = '1010010111111' + '0000111100011';
  const inverted = bits.replace(/./g, (bit) => `${1 - Number(bit)}`);
  expect(await plain('pamtopnm', (await pbm()).path)).toBe(`P1132${bits}`);
  expect(await plain('pamtopnm', (await pgm()).path)).toBe(
    `P2132255${bits.replaceAll('1', '255')}`,
  );
  expect(await plain('pngtopam', (await png()).path)).toBe(`P1132${inverted}`);
});

test('--height gives each picture a file', async () => {
  const flags = '--pixels grey --width 2 --height 1 --trim';
  const { folder, told } = await exported(Uint8Array.of(1, 2, 3, 4, 5), 'shot%03d.png', flags);
  const levels = async (name: string): Promise<number[]> =>
    numbersIn(await outputOf('pngtopam', '-plain', join(folder, name))).slice(4);
  expect([await levels('shot000.png'), await levels('shot001.png')]).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect(told).toMatch(/shot001.png" as a PNG: 2 pictures.*\n.*left out the last 1 byte$/);
});

test.each([
  [8, 5_000_000],
  [24, 4_500_000],
  [12, 10],
])('sigrok reads a session of %d probes', async (probes, length) => {
  const data = Buffer.alloc(length, noise(1001));
  const { path } = await exported(data, 'out.sr', `--probes ${probes} --rate 24M --names SCL,SDA`);
  const shown = `${await outputOf('sigrok-cli', '-i', path, '--show')}`;
  expect(shown).toMatch(
    new RegExp(`Samplerate: 24000000\nChannels: ${probes}\n- SCL.*\n- SDA.*\n- D2`),
  );
  expect((await outputOf('sigrok-cli', '-i', path, '-O', 'binary')).equals(data)).toBe(true);
  expect((await imported(path)).equals(data)).toBe(true);
});

test('sigrok reads samples as analog channels', async () => {
  const data = noise(600);
  const { path } = await exported(data, 'out.sr', '--samples s16be --channels 2 --names I,Q');
  const wav = await outputOf('sigrok-cli', '-i', path, '-O', 'wav');
  const floats = Uint8Array.from(wav.subarray(wav.indexOf('data') + 8));
  expect([...new Float32Array(floats.buffer)]).toEqual(valuesIn(data, 's16be'));
});

test.each([
  ['1M', 1],
  ['16M', 625],
  ['0.5', 2],
])('sigrok reads a VCD at %s Hz', async (rate, ticks) => {
  const data = Buffer.concat([noise(2000), Buffer.alloc(70_000), noise(6)]);
  const { path } = await exported(
    data,
    'out.vcd',
    `--profile profiles/logic16.json --rate ${rate}`,
  );
  const format = `vcd:downsample=${ticks}`;
  const read = await outputOf('sigrok-cli', '-I', format, '-i', path, '-O', 'binary');
  expect(read.subarray(read.indexOf('\n') + 1).equals(data)).toBe(true);
});

test.each([
  ['out.vcd', '--probes 8 --rate 24M', ''],
  [
    'out.vcd',
    '--probes 96 --rate 3.3',
    span(1, 96)
      .map((at) => `--column ${at}`)
      .join(' '),
  ],
  ['out.vcd', '--samples s16le --channels 3 --rate 48k', '--column CH1 --column CH2 --column CH3'],
  ['out.wav', '--samples s24le --channels 4', ''],
  ['out.npy', '--samples u16be --channels 3', '--samples u16be'],
  ['out.csv', '--samples s16le --rate 3M', '--column CH1 --samples s16le'],
  ['out.sr', '--samples s24le --channels 2', '--column CH1 --column CH2 --samples s24le'],
])('import undoes %s with %s', async (name, flags, back) => {
  const data = noise(1200);
  const { path } = await exported(data, name, flags);
  expect(await imported(path, ...back.split(' ').filter(Boolean))).toEqual(data);
});

test('import takes the rate from a VCD whose signals are slow', async () => {
  const data = Buffer.concat([Buffer.alloc(40, 1), Buffer.alloc(60, 2)]);
  const { path } = await exported(data, 'out.vcd', '--probes 8 --rate 2M');
  expect(await imported(path)).toEqual(data);
});

test('a table of probes has their names, and the time', async () => {
  const { path } = await exported(Uint8Array.of(1, 6), 'a.csv', '--probes 3 --names CS --rate 4');
  expect(readFileSync(path, 'utf8')).toBe('Time [s],CS,D1,D2\n0,1,0,0\n0.25,0,1,1\n');
});
