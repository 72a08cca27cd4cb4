import { describe, expect, test } from 'vitest';
import { readBytes } from '../../../model/input/read.js';
import { hexOf, valuesOf } from './support.js';

const [U8, S16, HEX] = [{ samples: 'u8' }, { samples: 's16le' }, { radix: 16 }];
const ILA = 'Sample in Buffer,Sample in Window,TRIGGER';
const STEPS = 'ffff0000020003003200';

/** A slash ends a line. */
async function read(rows: string, options = {}) {
  const file = Buffer.from(`${rows.replace(/(?<!#DIV|#N)\//g, '\n')}\n`);
  const { bytes, warning } = await readBytes(file, 'a.csv', { column: 'v', ...options });
  return [Buffer.from(bytes).toString('hex'), warning];
}

test.each([
  // Rows that open with a letter, a mark or nothing.
  ['v/ff/c3/10', HEX, 'ffc310'],
  ['v/ff/5/6', HEX, 'ff0506'],
  ['v/ff/5/6', { ...HEX, column: '1' }, 'ff0506'],
  ['v/adc/123', HEX, 'dc0a2301'],
  ['name,v/x,ff/y,cc/z,dd', {}, 'ffccdd'],
  ['v,t/ff,NaN/c3,1/10,2', HEX, 'ffc310'],
  [`v/${'ff/'.repeat(400)}10`, HEX, `${'ff'.repeat(400)}10`],
  ['id,v/#1,5/#2,6/#N/A,7', U8, '050607'],
  ['id,v/#a,ff/b,05/#c,ee/d,07', HEX, 'ff05ee07'],
  ['id,v/,5/,6/3,7', U8, '050607'],
  ['n,v/5" disk,5/b,6/3" disk,7', U8, '050607'],
  ['v,n/5,"two/lines"/8,d', U8, '0508'],
  ['Source,v/Scale,2/Second,Value/0,5/1,6', U8, '0506'],
  ['ok,v/False,5/True,6', U8, '0506'],
  ['Run 3//# A/5/6', { ...U8, column: 'A' }, '0506'],
  ['Bench run/count,day/5,Mon/6,Tue', { ...U8, column: '1' }, '0506'],
  ['v/a3af/b85b/# end', {}, 'afa35bb8'],
  // Headings that are numbers, once they are named.
  ['0,1/5,6/7,8', { ...U8, column: '0' }, '0507'],
  ['2023,2024/5,6/7,8', { ...U8, column: '2024' }, '0608'],
  ['0,1/5,6', { ...U8, column: '2', headings: 1 }, '06'],
  ['0,1/5,6', { ...U8, column: '2', headings: 0 }, '0106'],
  // Widths and signs.
  ...['[11:0]', '[0:11]', '[13:2]', '<11:0>', '(11 downto 0)', '[11..0]'].map((bits) => [
    `t,v${bits}/0,1/1,fff`,
    { ...HEX, ...S16 },
    '0100ffff',
  ]),
  ['t,v[11:0]/0,001/1,fff', { samples: 'u16le' }, '0100ff0f'],
  ['t,v[13:0]/0,0001/1,2000', { ...HEX, samples: 's32le' }, '0100000000e0ffff'],
  ['a,v,/1,10,/0, 0000000101, /1, 1111111111, ', S16, '0500ffff'],
  ['a,v,/1,2,/0, 01, /1, 11, ', {}, '0103'],
  ['v,/10,/0000000101, /1111111111, ', { column: undefined }, '0500ff03'],
  ['v,a,,note/10,1,,ok/0000000101,1,,ok/0000000110,0,,ok', {}, '05000600'],
  [`${ILA},v[7:0]/0,0,1,10/1,1,0,2f`, {}, '102f'],
  // Several columns.
  ['a,b/1,0/0,1', { column: ['b', 'a'] }, '0201'],
  ['p,q/True,False/False,TRUE', { column: ['p', 'q'] }, '0102'],
  ['I,Q/1,0/0,1', { ...S16, column: ['I', 'Q'] }, '0100000000000100'],
  ['p,q,r,s,t,u,v,w,y/1,0,0,0,0,0,0,0,1', { column: [...'pqrstuvwy'] }, '0101'],
  ['Time [s],v/0,1/0.000001,0/0.000004,1', { sampleRate: 1e6 }, '0100000001'],
  ['Time,v/0 ns,1/1 us,0/4 us,1', { sampleRate: 1e6 }, '0100000001'],
  ['clk,v/0,1/1,2/0,3/1,4', { ...U8, clock: 'clk' }, '0103'],
])('reads %j with %j', async (rows, options, hex) => {
  expect(await read(rows, options)).toEqual([hex, undefined]);
});

test.each([
  ...['0,1', '"0","1"', '0;1'].map((first) => [
    `${first}/${first.replace('0', '5').replace('1', '6')}`,
    { ...U8, column: '2' },
    '0106',
    /line 1, as data; give --headings 1/,
  ]),
  ['1,2/5,6/7,8', { ...U8, column: '2' }, '020608', /--headings 1/],
  ['a0,ff/a1,c3/10,10', { ...HEX, column: '2' }, 'ffc310', /--headings 1/],
  ['D0/0x6e/0x63', { column: undefined }, '6e63', /line 1, as headings/],
  ['v/about 12/7', { ...U8, column: undefined }, '07', /line 2, as headings/],
  ['v/OVLD/2/3', U8, '0203', /took line 2 for units/],
  ['t,v/x,-/1,2', U8, '02', /took line 2 for units/],
  ['v/5//7', U8, '0507', /passed over line 3/],
  ['t,v/0,5/# paused/2,7', U8, '0507', /passed over line 3/],
  ['v/5/""/7', { ...U8, column: undefined }, '0507', /empty cell in line 3/],
  ['v,t,w/12,0,1/1,1', U8, '0c01', /line 3: the row has 2 of 3 cells/],
  ['n,v/x,1/y,2/Total,3', U8, '010203', /line 4 as data/],
  ...['Time [s]', 'timestamp_ns', 'Start Time', 'Sample'].map((heading) => [
    `${heading},v/0,1/10,0/45,1`,
    {},
    '010001',
    /uneven by line 4.*--sample-rate/,
  ]),
  ['0.0,1/0.001,0/0.0045,1', { column: '2' }, '010001', /uneven/],
  ['t,v/0,-0.04/1,0.00/2,0.08/3,0.12/4,2.00', {}, STEPS, /step × 0\.04$/],
  ['t;v/0;-0,04/1;0/2;0,08/3;0,12/4;2', S16, STEPS, /step × 0\.04$/],
  ['t,v/0,-40mV/1,0.00V/2,80 mV/3,120mV/4,2V', S16, STEPS, /step × 0\.04$/],
  ['v/1.652/1.660/1.676/1.684', S16, 'ce00cf00d100d200', /step × 0\.008 \+ 0\.004$/],
  [`v/${'0/'.repeat(5000)}0.5/1.0`, S16, `${'0000'.repeat(5000)}01000200`, /step × 0\.5$/],
])('warns of %j', async (rows, options, hex, warning) => {
  expect(await read(rows, options)).toEqual([hex, expect.stringMatching(warning)]);
});

test.each([
  ['v/ff/10/20', U8, /"ff" may be hex.*--radix 16/],
  ['v/ff/10/20', { ...U8, column: undefined }, /line 2 may be a title.*--radix/],
  ['v/5/#DIV/0!/7', { ...U8, column: undefined }, /line 3: /],
  ['v/5/#NV/7', U8, /^line 3: /],
  ['v,t/5,a/###,b/7,c', U8, /^line 3: /],
  ['id,v/a,5/#b,/c,7', U8, /^line 3: the cell is empty/],
  ['v/UU/02/03', HEX, /^line 2: .*unknown digits/],
  ['v,t/oops,0/1,1/2,2', U8, /^line 2: /],
  ['t,v/0,1/1,2/t,v/2,3', U8, /^line 4: /],
  ['day,v/2024-01-05,1/2024-01-06,2/Total,3', U8, /^line 4: "Total" is no row/],
  ['n,v/""",5/b,6/""",7/d,8', U8, /^line 2: a quote joins this row to line 4/],
  ['n,v/a,01/"b,ff/c",ee/d,02', HEX, /^line 3: a quote joins/],
  ...['1.20E+02', '1E+02', '0.00E+00', '12.0'].map((cell) => [
    `t,v/0,00a0/1,${cell}`,
    HEX,
    /^line 3: .*a spreadsheet may have changed it/,
  ]),
  ['t,v[11:0]/0,001/1,1fff', { ...HEX, ...S16 }, /^line 3: "1fff" is wider than the 12 bits/],
  [`${ILA},v[15:0]/0,0,1,10/1,1,0,200`, S16, /--radix/],
  [`${ILA},v/0,0,1,10/1,1,0,20`, U8, /--radix/],
  ['v/0.13371/0.92713/0.40129/0.77777/0.2113', S16, /no grid/],
  ['v/0.04/9.9E+37/0.08', S16, /^line 3: /],
  ['t,v/0,-0.04/1,0.00/2,0.08/3,0.12', U8, /^line 2: -1 does not fit u8/],
])('refuses %j with %j', async (rows, options, message) => {
  await expect(read(rows, options)).rejects.toThrow(message);
});

describe('volts', () => {
  const noise = (at: number) => (Math.imul(at + 1, 0x9e3779b1) >>> 0) / 2 ** 32;
  const codes = (bits: number) =>
    Array.from({ length: 400 }, (_, at) =>
      Math.round(0.45 * 2 ** bits * Math.sin(at / 37) + 3 * noise(at)),
    );
  const stepsOf = async (cells: string[]) => {
    const options = { column: 'v', samples: 's32le' };
    return (await valuesOf(`v\n${cells.join('\n')}\n`, options)).values as number[];
  };
  const PRINTS: [string, (volts: number) => string][] = [
    ['%.5e', (volts) => volts.toExponential(5)],
    ['%.6f', (volts) => volts.toFixed(6)],
    ['every digit', String],
    ['single precision', (volts) => String(Math.fround(volts))],
  ];

  describe.each([
    [8, 0.0201005, -0.0301508],
    [8, 0.008, 1.652],
    [12, 3.3 / 4095, 0],
    [16, 10 / 32768, 0],
  ])('of %i bits in steps of %f from %f', (bits, step, offset) => {
    test.each(PRINTS)('give the codes back from %s', async (_, print) => {
      const wanted = codes(bits);
      const steps = await stepsOf(wanted.map((code) => print(offset + code * step)));
      const shift = offset === 0 ? 0 : steps[0] - wanted[0];
      expect(steps).toEqual(wanted.map((code) => code + shift + 0));
    });
  });

  test('of a square wave keep their order and their small steps', async () => {
    const wanted = Array.from({ length: 80 }, (_, at) => (at & 16 ? 80 : 0) + (at % 5));
    const steps = await stepsOf(wanted.map((code) => (code * 0.0048876).toExponential(3)));
    expect(steps).toEqual(wanted);
  });

  test.each(PRINTS)('at random lie on no grid in %s', async (_, print) => {
    const cells = Array.from({ length: 50 }, (_, at) => print(Math.sin(1e3 * noise(at))));
    await expect(stepsOf(cells)).rejects.toThrow(/no grid/);
  });
});

test.each([10, 20_000])('names the line of a late refusal among %i values', async (count) => {
  const rows = Array.from({ length: 70_000 }, (_, at) => `${at % count},1\n`).join('');
  const options = { ...S16, column: ['I', 'Q'] };
  await expect(hexOf(`I,Q\n${rows}5,40000\n`, options)).rejects.toThrow(/^line 70002: 40000 does/);
});
