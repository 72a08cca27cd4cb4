import { describe, expect, test } from 'vitest';
import { readBytes } from '../../../model/input/read.js';
import { hexOf, intelHex, valuesOf } from './support.js';

const S16 = { samples: 's16le' };
const ILA =
  'Sample in Buffer,TRIGGER,u/adc[11:0],u/mask[7:0],u/count[9:0],u/wide[79:0]\n' +
  'Radix - UNSIGNED,UNSIGNED,SIGNED,BINARY,UNSIGNED,HEX\n' +
  '0,1,-2,00000011,10,0102030405060708090a\n1,0,7,10000000,1023,00000000000000000001\n';
const coe = (radix: number, vector: string) =>
  `; made by a script\nmemory_initialization_radix = ${radix}; a comment\nMEMORY_INITIALIZATION_VECTOR =\n${vector}\n`;

describe('listings', () => {
  test.each([
    ['a.txt', '00a0\n0010\n', 'a0001000'],
    ['a.txt', '0x00, 0x1F,\n0x2\n', '001f02'],
    ['a.txt', '0b0011\n0b1000\n', '0308'],
    ['a.txt', '00\n01\n00\n', '000100'],
    ['a.txt', '0000000000010000\n0000000000000001\n', '10000100'],
    ['a.txt', 'word\n00a0\n0010\n', 'a0001000'],
    ['a.hex', '10\n20\n', '1020'],
    ['a.hex', '// from an export of fixed width, which ends text so\0\n10\n', '10'],
    ['a.hex', '0\n1f\n3a0\n', '00001f00a003'],
    ['a.hex', 'dead\nbeef\n', 'addeefbe'],
    ['a.hex', '/* two, 3\n lines */ 01 /* 7 */ 02 // 9, 9\n# 8\n03/**/04', '01020304'],
    ['a.hex', '0123456789abcdef0011\n', '1100efcdab8967452301'],
    ['a.mem', '0010 0023\n', '10002300'],
    ['a.mem', '0000_0011\n1000_0000\n', '0380'],
    ['a.mem', '// format=hex addressradix=h\n00000001\n', '01000000'],
    ['a.txt', '@0 12 34\n@4 56\n', '1234000056'],
    ['a.txt', '@08000002 12\n@08000000 34 56\n@08000001 78', '347812'],
    ['a.txt', coe(2, '0011, 1000 1;'), '030801'],
    ['a.txt', coe(10, '1,\n255, 1000;'), '0100ff00e803'],
    ['a.txt', coe(16, '1, ; \n').replace('1, ; ', '1,\n0a0'), '0100a000'],
    ['a.txt', 'memory_initialization_radix=16;memory_initialization_vector=01,02;', '0102'],
    ['a.hex', intelHex('0002 00 0304', '0000 00 01'), '01ff0304'],
    [
      'a.mcs',
      intelHex('0000 04 9000', 'ffff 00 01', '0000 04 9001', '0000 00 02', '0000 05 90000000'),
      '0102',
    ],
    [
      'a.hex',
      `\n${intelHex('0000 00 01', '0000 02 0001', '0000 00 02')}\x1a`,
      `01${'ff'.repeat(15)}02`,
    ],
  ])('reads %s of %j', async (name, text, hex) => {
    expect(await hexOf(text, {}, name)).toBe(hex);
    const windows = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(await hexOf(windows, {}, name)).toBe(hex);
  });

  test.each([
    ['0010\n0100\n', { radix: 2 }, '0204'],
    ['0010\n0100\n', { radix: 10 }, '0a006400'],
    ['0010\n0100\n', { radix: 16 }, '10000001'],
    ['ff7e\n000c\n', { samples: 's16be' }, 'ff7e000c'],
    ['adc\n12\n-7\n', S16, '0c00f9ff'],
    ['adc\n100\n200\n', { radix: 10 }, '6400c800'],
    ['1, 2, 3,\n4\n', { samples: 'u8' }, '01020304'],
    ['1.2000e+01\n-7.000e+00\n', S16, '0c00f9ff'],
    ['radix=10;\ncoefdata=-1,2;', S16, 'ffff0200'],
  ])('reads %j with %j', async (text, options, hex) =>
    expect(await hexOf(text, options)).toBe(hex),
  );

  test.each([
    ['a.txt', '0010\n0023\n', /decimal or hex; give --radix/],
    ['a.mem', '0010\n0100\n', /binary, decimal or hex; give --radix/],
    ['a.txt', '0\n1f\n3a0\n', /"1f" may be hex.*--radix 16/],
    ['a.txt', '10\n20\n30\n4e\n', /--radix 16/],
    ['a.txt', '5\n12\n130\n', /no stated width; give --samples.*--as raw/],
    ['a.hex', '00\n0x\n', /^line 2: "0x" has unknown digits/],
    ['a.mem', '0000\n00zz\n', /^line 2: "00zz" has unknown digits/],
    ['a.hex', '00\n01\n0g\n', /^line 3: "0g" is not/],
    ['a.hex', '00\n/* 01\n02\n', /^line 2: the comment never ends/],
    ['a.hex', '00\n@1g 01\n', /^line 2: "@1g" is no address/],
    ['a.hex', '00\n@ffffffff 01\n', /gaps past the limit of 16 MiB/],
    ['a.coe', coe(2, '01, 12;'), /^line 4: "12" is not binary/],
    ['a.coe', coe(16, '01,,02;'), /^line 4: a value is missing/],
    ['a.coe', coe(16, '01;\n02;'), /^line 5: this belongs to no statement/],
    ['a.coe', coe(3, '01;'), /^line 2: the radix must be/],
    ['a.hex', intelHex('0000 00 01').replace('FE', 'FD'), /^line 1: .*checksum/],
    ['a.hex', intelHex('0000 00 01').split('\n')[0], /no end record/],
    [
      'a.hex',
      intelHex('0000 00 0102', '0002 00 0304', '0003 00 05'),
      /^line 3: the record overlaps/,
    ],
    ['a.hex', intelHex('0000 00 01', '0000 04 ffff', '0000 00 02'), /gaps past the limit/],
  ])('refuses %s of %j', async (name, text, message) => {
    await expect(hexOf(text, {}, name)).rejects.toThrow(message);
    const lenient = await readBytes(Buffer.from(text), name, {}, 'warn');
    expect(lenient).toMatchObject({ format: 'raw', bytes: Buffer.from(text) });
    expect(lenient.warning).toMatch(/^took its own bytes/);
  });
});

describe('tables', () => {
  test.each([
    ['t,v\n0,12\n1,-7\n', 'v'],
    ['t\tv\r\n0\t12\r\n\t\r\n1\t-7\r\n', 'V'],
    ['t | v\n0 | 12\n1 | -7\n', 'v'],
    ['  t    v\n  0   12\n  1   -7\n', 'v'],
    ['sep=~\nt~v\n0~12\n1~-7\n', 'v'],
    ['sep=;\nt;v\n0,5;12,0\n1,5;-7,00\n', 'v'],
    ['"a, note","v ""x"""\n"two\nlines","12"\nok, "-7"\n', 'v "x"'],
    [',v\n0,12\n1,-7\n', '2'],
    ['0,12\n1,-7\n', '2'],
    ['# t,v\n0,12\n# paused\n1,-7\n', 'v'],
    ['2024\nRun 3, bench 2\nt,v (mV)\n0,12\n1,-7\n', 'v (mV)'],
    ['when,state,v (mV)\n2024-01-05 10:00,ok,12\n2024-01-05 10:01,bad,-7\n', 'v'],
    ['t;v\n0;1,2E+01\n1;−7E+00\n', 'v'],
    ['# t v w\n0 12 1\n1 -7 1\n', 'v'],
    ['A,B\n0,12\n1,-7\n', 'B'],
    ['v\n12\n\n-7\n', 'v'],
    // Tektronix, recent and old; Rigol; Keysight.
    ['Model,MSO54\nRecord Length,2\nLabel,CH1\n\nTIME,CH1\n-1e-6,12\n0.0e0,-7\n', 'CH1'],
    ['Model,MSO54\nRecord Length,2\nTIME,CH1\n-1e-6,12\n0.0e0,-7\n', '2'],
    ['Record Length,2.0e+00,,  -0.001,  12.00000,\n,,,0.000,-7.00000,\n', '5'],
    ['X,CH1,Start,Increment,\nSequence,Volt,-6.0e-03,1.0e-05\n0,1.20e+01,\n1,-7.00e+00,\n', 'CH1'],
    [
      'x-axis,1,2\nsecond,Volt,Volt\n-1.0E-03,+1.2000E+01,+0.0E+00\n+0.0E+00,-7.0E+00,+0.0E+00\n',
      '1',
    ],
  ])('finds 12 and -7 in %j', async (text, column) => {
    expect(await hexOf(text, { column, ...S16 })).toBe('0c00f9ff');
    expect((await valuesOf(text, { column })).values).toEqual([12, -7]);
    await expect(hexOf(text, {}, 'a.csv')).rejects.toThrow(/--column|--samples/);
  });

  test.each([
    ['adc', 'feff0700'],
    ['u/mask', '0380'],
    ['u/count[9:0]', '0a00ff03'],
    ['TRIGGER', '0100'],
    ['wide', '0a09080706050403020101000000000000000000'],
  ])("takes the radix and width of Vivado's column %s", async (column, hex) => {
    expect(await hexOf(ILA, { column })).toBe(hex);
  });

  test.each([
    ['t,v\n0,1\n1,\n', {}, /^line 3: the cell is empty/],
    ['t,v\n0,\n1,2\n', {}, /^line 2: the cell is empty/],
    ['t,v\n0,1\n\n1\n', {}, /^line 4: the cell is empty/],
    ['t,v\n0,NaN\n1,2\n', {}, /^line 2: "NaN" is not/],
    ['t,v\n0,oops\n1,2\n', {}, /^line 2: "oops" is not/],
    ['t,v\n0,1.23457E+11\n', {}, /^line 2: .* is not a whole number/],
    ['t;v;5\nf;?\n', { column: '2' }, /^line 1: "v" is not/],
    ['t,v\n0,0.5\n1,2\n', {}, /^line 2: "0.5" is not a whole number/],
    ['t;v\n0;1\n1;1.000\n', {}, /^line 3: "1.000" is not/],
    ['t,v\n0,5\n1,1,234\n', {}, /^line 3: the row has 3 cells for 2 columns/],
    ['t,v\n0,1\n1,2\nTotal,3\n', {}, /^line 4: "Total" is no row of data/],
    ['t,v\n0,1\n1,"2\n', {}, /^line 3: a quote is never closed/],
    ['t,v\n0,0010\n1,0023\n', {}, /--radix/],
    ['t,v\n0,255\n1,3\n', {}, /how wide.*--samples/],
    ['t,v\n0,-1\n1,3\n', {}, /how wide.*--samples/],
    ['t,v\n0,1\n1,256\n', { samples: 'u8' }, /^line 3: 256 does not fit u8/],
    ['t,v\n0,1\n1,40000\n', S16, /^line 3: 40000 does not fit s16le/],
    ['t,v,v\n0,1,2\n', {}, /several columns .* --column 2 or 3/],
    ['t (s) v w\n0 1 2\n', {}, /no column "v"; give --column a number/],
    ['t,w\n0,1\n', {}, /no column "v"; give --column "t", "w"/],
    [ILA, { column: 'mask', radix: 16 }, /states radix 2/],
    [ILA.replace('00000011', '0000XXXX'), { column: 'mask' }, /^line 3: .*unknown digits/],
  ])('refuses %j', async (text, options, message) => {
    await expect(hexOf(text, { column: 'v', ...options })).rejects.toThrow(message);
  });

  test('names the line far down a long table', async () => {
    const text = `t,v\n${'0,1\n'.repeat(70_000)}\n0,oops\n`;
    await expect(hexOf(text, { column: 'v' })).rejects.toThrow(/^line 70003: "oops"/);
  });
});

test.each([
  '',
  'a bad face\nadded a bee\n',
  'In 1865, Alice fell.\nIn 1871, she went through a mirror, and met 2 queens.\nThe end.\n',
  '1:1 In the beginning\n1:2 And the earth\n1:3 And there was light\n',
  'P1 is the first pin.\nP2 is the second.\n',
  'module top;\n  reg [15:0] m [0:7];\n  initial $readmemh("a.hex", m);\nendmodule\n',
  'print("memory_initialization_radix=16;")\nprint("memory_initialization_vector=")\n',
  '{"a": 1, "b": [2, 3]}\n',
  '12 started the pump\n13 stopped the pump\n',
  ':wq\n',
  '\0\0\x01\x02,3\n4,5\n',
])('takes %j as it is', async (text) => {
  expect(await readBytes(Buffer.from(text), 'notes.txt')).toMatchObject({
    format: 'raw',
    bytes: Buffer.from(text),
  });
});

describe('integers', () => {
  test.each([
    ['a.hex', '10\n@2 ff\n', {}, [16, 0, 255]],
    ['a.txt', '0000000000010000\n0000000000000011\n', {}, [16, 3]],
    ['a.hex', 'ffffffffffffffff\n', {}, [2n ** 64n - 1n]],
    ['a.txt', 'ff7e\n000c\n', S16, [-130, 12]],
    ['a.txt', '17\n20\n', { radix: 8 }, [15, 16]],
    ['a.txt', '001\n007\n', {}, [1, 7]],
    ['a.txt', 'adc\n12\n130\n', {}, [12, 130]],
    ['a.txt', '1, 2,\n3, 4,\n5\n', {}, [1, 2, 3, 4, 5]],
    ['a.txt', '1,2\n3,4\n', { split: true }, [1, 2, 3, 4]],
    ['a.txt', '0010\n0100\n', { as: 'list' }, [10, 100]],
    ['a.txt', '12', { as: 'raw' }, [49, 50]],
    ['a.bin', '\x01\x02\x03\x7f', {}, [1, 2, 3, 127]],
    ['a.bin', '\x01\x02\x03\x7f', { samples: 'u16be' }, [0x102, 0x37f]],
  ])('reads %s of %j with %j', async (name, text, options, values) => {
    const reading = await valuesOf(text, options, name);
    expect([reading.values, reading.warning]).toEqual([values, undefined]);
  });

  test.each([
    ['id,count\n1,5\n2,7\n', [1, 5, 2, 7], /--column: "id", "count"/],
    ['id count\n1 5\n2 7\n', [1, 5, 2, 7], /--column/],
    ['1\t5\n2\t7\n', [1, 5, 2, 7], /--column/],
    ['id;count\n1;5\n2;\n3;7\n', [1, 5, 2, 3, 7], /--column.*empty cell in line 3/],
    ['1,2,3,4\n5,6,\n7,8\n', [1, 2, 3, 4, 5, 6, 7, 8], /empty cell in line 2/],
    ['count\n0010\n0100\n', [10, 100], /--radix/],
    ['adc\n100\n200\n', [100, 200], /--radix/],
  ])('reads %j as one decimal list, and warns', async (text, values, warning) => {
    expect(await valuesOf(text)).toMatchObject({ values, warning: expect.stringMatching(warning) });
  });

  test.each([
    [ILA, /--column/],
    ['1\n2\nabc\n', /line 3: "abc" is not a whole number/],
    ['1\n2\0\n3\n', /^line 2: /],
    ['gaps: 1 2 3\n4\n5\n', /^line 1: /],
    ['5\n1,234\n6\n', /^line 2: .*--split/],
  ])('refuses %j', (text, message) => expect(valuesOf(text)).rejects.toThrow(message));
});
