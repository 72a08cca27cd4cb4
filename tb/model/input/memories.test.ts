import { expect, test } from 'vitest';
import { readBytes } from '../../../model/input/read.js';
import { hexOf, intelHex, valuesOf } from './support.js';

const S16 = { samples: 's16le' };
const mif = (content: string, settings = 'WIDTH=8;\nDEPTH=4;') =>
  `${settings}\nCONTENT\nBEGIN\n${content}\nEND;\n`;
const modelSim = (settings: string, words: string) =>
  `// memory data file\n// format=${settings} version=1.0\n${words}\n`;

/** Each record is a type, and then an address and data. */
function sRecords(...records: string[]) {
  const lines = records.map((record) => {
    const body = Buffer.from(record.slice(1).replaceAll(' ', ''), 'hex');
    const bytes = [body.length + 1, ...body];
    return `S${record[0]}${Buffer.from([...bytes, ~bytes.reduce((a, b) => a + b)]).toString('hex')}\n`;
  });
  return lines.join('');
}

test.each([
  ['a.mif', mif('0:1;1:2;[2..3]:ff;'), {}, '0102ffff'],
  ['a.txt', mif('[0..3] : 0; % all %\n1 : 5 6; -- two'), {}, '00050600'],
  ['a.mif', mif('[0..3]:1 2;'), {}, '01020102'],
  ['a.mif', mif('1:5;'), {}, '00050000'],
  ['a.mif', mif('0:fff;1:2;', 'depth = 2; width = 12;'), S16, 'ffff0200'],
  ['a.mif', mif('0:-1;1:10;', 'DEPTH=2;WIDTH=12;DATA_RADIX=DEC;'), S16, 'ffff0a00'],
  ['a.mif', '00000101\n11110000\n', {}, '05f0'],
  ['a', sRecords('0 0000 4844', '1 0010 0102', '1 0013 03', '9 0000'), {}, '0102ff03'],
  ['a', sRecords('3 80000000 0102', '5 0001'), {}, '0102'],
  ['a', intelHex('0000 00 12345678', '0002 00 9abc'), {}, '34127856bc9a'],
  ['a', intelHex('0000 00 010203', '0001 00 040506'), {}, '030201060504'],
  ['a', intelHex('0000 00 1234', '0001 00 5678', '0003 00 9abc'), {}, '34127856ffffbc9a'],
  ['a', intelHex('0000 00 1234', '0002 00 5678'), {}, '12345678'],
  ['a', intelHex('0000 02 1000', 'ffff 00 0102'), {}, `02${'ff'.repeat(65534)}01`],
  ['a', intelHex('0000 04 0001', 'ffff 00 0102'), {}, '0102'],
  ['a.mem', modelSim('mti addressradix=d dataradix=d', '0: -1 20'), S16, 'ffff1400'],
  ['a.mem', modelSim('mti addressradix=d dataradix=h', '3: 04 03\n1: 02 01'), {}, '01020304'],
  ['a.hex', modelSim('hex addressradix=h dataradix=b', '@0 0101 0011'), {}, '0503'],
  ['a.mem', '#Format=Hex\n#Data\n00000010\n', {}, '10000000'],
  ['a.mi', '#File_format=Bin\n0001\n0010\n', {}, '0102'],
  ['a.coe', 'radix=16;\ncoefficient_width=12;\ncoefdata=1,fff;', S16, '0100ffff'],
  ['a.coe', 'Radix = 10;\nCoefData = 1,-1;\nCoefficient_Width = 16;', {}, '0100ffff'],
])('reads %s of %j', async (name, text, options, hex) => {
  expect(await hexOf(text, options, name)).toBe(hex);
  expect(await hexOf(`\ufeff${text.replaceAll('\n', '\r\n')}`, options, name)).toBe(hex);
});

test.each([
  ['a.mif', mif('0:1ff;'), /^line 5: "1ff" is wider/],
  ['a.mif', mif('4:1;'), /^line 5: it goes past DEPTH 4/],
  ['a.mif', mif('0:1\n1:2;'), /^line 6: the entry before has no semicolon/],
  ['a.mif', mif('0:1;').replace('END;', ''), /cut short/],
  ['a', sRecords('1 0000 0102'), /cut short/],
  ['a', sRecords('1 0000 0102', '5 0002'), /^line 2: it counts 2 records/],
  ['a', sRecords('1 0000 0102', '9 0000').replace('0102', '0103'), /^line 1: .*checksum/],
  ['a', `Boot\n${sRecords('1 0000 0102', '9 0000')}`, /^line 1: /],
  ['a', `Boot\n${intelHex('0000 00 01')}`, /^line 1: /],
  ['a.coe', 'radix=16;\ncoefdata=\n01,\n02,\n', /^line 4: .*cut short/],
  ['a.coe', 'radix=10;\ncoefficient_width=8;\ncoefdata=1,300;', /^line 3: "300" is wider/],
  ['a.hex', 'v2.0 raw\n1 2 4*ff\n', /line 2: "4\*ff"/],
])('refuses %s of %j', async (name, text, message) => {
  await expect(hexOf(text, {}, name)).rejects.toThrow(message);
});

test('text of numbers in no known format is never taken in silence', async () => {
  const array = Buffer.from('[1, 2, 3]\n');
  expect((await readBytes(array, 'a')).warning).toMatch(/^took its own bytes/);
  await expect(hexOf(array, S16)).rejects.toThrow(/no list of numbers.*--as raw/);
  expect(await hexOf('01/2:10/', { samples: 'u8' })).toBe('30312f323a31302f');
});

test.each(['a.bin', 'a.csv', 'a.vcd', 'a.hex'])('an empty %s is said to be so', async (name) => {
  for (const text of ['', '\ufeff\r\n']) {
    const said = await readBytes(Buffer.from(text), name).catch(({ message }) => message);
    expect(said.warning ?? said).toMatch(/empty/);
  }
  await expect(hexOf('', { column: 'v' }, name)).rejects.toThrow(/empty/);
});

test('a line that is longer than a piece of the file loses no value', async () => {
  const wanted = Array.from({ length: 60_000 }, (_, at) => (at * 7919) % 65536);
  for (const separator of [',', ', ', ' ', '\t', ';']) {
    expect((await valuesOf(wanted.join(separator))).values.join()).toBe(wanted.join());
  }
  const words = wanted.map((value) => value.toString(16).padStart(4, '0')).join(' ');
  expect(await hexOf(words)).toBe(Buffer.from(Uint16Array.from(wanted).buffer).toString('hex'));
});
