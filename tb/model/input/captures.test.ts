import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { openReading, readBytes } from '../../../model/input/read.js';
import { scratchFolder } from '../../support/cli.js';
import { hexOf, valuesOf, zip } from './support.js';

const bytes = (hex: string) => Buffer.from(hex, 'hex');
const device = (...lines: string[]) => `[global]\n[device 1]\n${lines.join('\n')}\n`;
const PROBES = ['probe1=CLK', 'probe2=D[0]', 'probe3=D[1]', 'probe10=CS#'];
const session = (parts: object, lines = PROBES, compress = true) =>
  zip(
    {
      version: '2',
      metadata: device('capturefile=logic-1', 'total probes=10', 'unitsize=2', ...lines),
      ...parts,
    },
    compress,
  );
// A sample straddles the two members.
const PARTS = { 'logic-1-2': bytes('00070204020300'), 'logic-1-1': bytes('0202030006') };

describe("sigrok's sessions", () => {
  test.each([
    [{}, '020203000600070204020300', 10],
    [{ column: ['CS#', 'clk'] }, '010200030102', 2],
    [{ column: 'D' }, '010103030201', 2],
    [{ column: ['4', 'D[1]'] }, '010002030300', 2],
    [{ clock: 'CLK' }, '050306', 3],
    [{ clock: 'CLK', column: 'D', samples: 's16be' }, '0001fffffffe', undefined],
  ])('are read with %j', async (options, hex, probes) => {
    const reading = await readBytes(await session(PARTS), 'capture', options);
    expect([Buffer.from(reading.bytes).toString('hex'), reading.probes]).toEqual([hex, probes]);
  });

  test('of the first layout are one member, and may hold only the probes that were on', async () => {
    const metadata = device('capturefile = logic-1', 'unitsize = 1', 'probe9 = a', 'probe12 = b');
    const file = await zip({ version: '1', 'logic-1': bytes('010203'), metadata });
    expect(await hexOf(file)).toBe('010203');
    expect(await hexOf(file, { column: 'b' })).toBe('000101');
  });

  test.each([
    [{ 'logic-1-1': 'ab', 'logic-1-3': 'cd' }, {}, /"logic-1-2" is missing/],
    [{ 'logic-1-1': 'abc' }, {}, /middle of a sample/],
    [{ version: '3' }, {}, /version "3"/],
    [PARTS, { column: 'MISO' }, /no signal "MISO"; give --column one of "CLK"/],
    [PARTS, { clock: 'D' }, /has 2 bits/],
    [{ 'logic-1-1': bytes('01000000') }, { clock: 'CLK' }, /never rises/],
  ])('are refused with %j and %j', async (parts, options, message) => {
    await expect(hexOf(await session(parts), options)).rejects.toThrow(message);
  });

  test('are refused when cut or changed', async () => {
    const file = await session({ 'logic-1-1': 'abcd' }, PROBES, false);
    await expect(hexOf(file.subarray(0, -30))).rejects.toThrow(/archive is damaged/);
    file[file.indexOf('abcd')]++;
    await expect(hexOf(file)).rejects.toThrow(/wrong CRC/);
  });

  test.each(['200k', '24m'])('agree with sigrok-cli, and so does its VCD at %s', async (rate) => {
    const cwd = scratchFolder();
    const sigrok = (...args: string[]) => execa('sigrok-cli', args, { cwd });
    const saved = (name: string) => readFileSync(join(cwd, name));
    const demo = 'demo:analog_channels=0:logic_channels=16';
    await sigrok('-d', demo, '-c', `samplerate=${rate}`, '--samples', '9000', '-o', 'a.sr');
    await sigrok('-i', 'a.sr', '-O', 'binary', '-o', 'a.bin');
    await sigrok('-i', 'a.sr', '-O', 'vcd', '-o', 'a.vcd');
    expect(saved('a.bin')).toHaveLength(18_000);
    expect(await hexOf(saved('a.sr'))).toBe(saved('a.bin').toString('hex'));
    expect(await hexOf(saved('a.vcd'))).toBe(saved('a.bin').toString('hex'));
  });
});

const HEADER = `$date today $end $timescale\n10 ns\n$end
$scope module tb $end $var reg 1 ! clk $end $var real 64 r volts $end
$scope module dut $end $var wire 1 ! clk $end $var wire 12 # adc [11:0] $end
$var wire 1 $ q [1] $end $var wire 1 1 q [0] $end $var wire 2 % up[0:1] $end
$upscope $end $upscope $end $enddefinitions $end\n`;
const CHANGES = `#0 $dumpvars 1! b1 # 0$ 11 r0.5 r b10 % $end
#2 0! $comment 1! #9 $end
#4 bHL1111111111 # 1! 1$
#4 01
#6 0! 1! 0!
#10 1!
#12`;
const VCD = HEADER + CHANGES;

describe('a VCD', () => {
  test.each([
    [{ column: 'clk' }, '010001000001', 1],
    [{ column: 'q' }, '010102020202', 2],
    [{ column: ['q[0]', 'dut.q[1]', 'up[0]'] }, '050506060606', 3],
    [{ column: 'adc', clock: 'clk' }, '0100ff0b', 12],
    [{ column: '/tb/dut/ADC[11:8]', clock: 'clk' }, '000b', 4],
    [{ column: 'adc', clock: 'clk', samples: 's16le' }, '0100fffb', undefined],
    [{ column: ['adc', 'q'], clock: 'clk' }, '01000100ff0b0200', 32],
    [{ column: 'clk', sampleRate: 25e6 }, '010100', 1],
  ])('is read with %j', async (options, hex, probes) => {
    for (const file of [VCD, Buffer.from(`\ufeff${VCD.replaceAll('\n', '\r\n')}`, 'utf16le')]) {
      const reading = await readBytes(Buffer.from(file), 'dump', options);
      expect(reading).toMatchObject({ format: 'vcd', probes, warning: undefined });
      expect(Buffer.from(reading.bytes).toString('hex')).toBe(hex);
    }
  });

  test('gives integers, and warns of unknown bits only where it samples them', async () => {
    const options = { column: 'adc', clock: 'clk' };
    const late = await valuesOf(VCD.replace('b1 #', 'bx1 #'), options);
    expect(late).toMatchObject({
      values: [1, 0xbff],
      warning: expect.stringMatching(/x or z.*#4/),
    });
    const early = await valuesOf(VCD.replace('b1 #', 'bx #').replace('#2', '#2 b1 #'), options);
    expect(early).toMatchObject({ values: [1, 0xbff], warning: undefined });
  });

  test('of billions of samples is not held in memory', async () => {
    const { data } = await openReading(Buffer.from(`${VCD}000000000`), 'a', { column: 'clk' });
    expect(data.length).toBe(6e9);
    const [first, second] = data.chunks();
    expect([...first, second[0], second.at(-1)]).toEqual([1, 0, 1, 0, 0, 1, 1]);
  });

  test.each([
    [VCD, { column: undefined }, /choose with --column: "tb.clk", "tb.dut.adc\[11:0\]"/],
    [VCD, { column: 'adc[12]' }, /has no bit 12/],
    [VCD, { column: 'adc', samples: 'u8' }, /12 bits do not fit u8/],
    [
      VCD.replace('$upscope', '$upscope $end $scope a b $end $var wire 1 ? q $end $upscope'),
      {},
      /several/,
    ],
    [`${VCD}\n#11`, {}, /^line 15: "#11" is no time after the last/],
    [`${VCD} b1`, {}, /cut short/],
    [`${VCD} 1?`, {}, /no signal has the code "\?"/],
    [`${VCD} b11 $`, {}, /wider than its signal/],
    [`${VCD}00000000000`, {}, /past the limit of 16 GiB; give --clock or --sample-rate/],
    [HEADER.slice(0, -30), {}, /no \$enddefinitions/],
  ])('is refused (%#)', async (text, options, message) => {
    await expect(hexOf(text, { column: 'q', ...options })).rejects.toThrow(message);
  });
});
