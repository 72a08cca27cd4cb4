import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { binomix, expectRefusal, ROOT, scratchFolder } from '../support/cli.js';

const FIXTURES = join(ROOT, 'tb/fixtures/integers');

test.each([
  ['D2', 'd2'],
  ['D2,3,5', 'd2_3_5'],
  ['R2,3,5', 'r2_3_5'],
  ['R2,4-inf', 'r2_4_inf'],
  ['C1', 'c1'],
  ['Fib3', 'fib3'],
])('version 1 of a %s frame is still written and read', async (code, name) => {
  const [list, frame] = [join(FIXTURES, 'values.txt'), join(FIXTURES, `v1-${name}.bin`)];
  const written = join(scratchFolder(), 'a frame');
  expect((await binomix(['encode', '--code', code, list, '-o', written])).exitCode).toBe(0);
  expect(readFileSync(written)).toEqual(readFileSync(frame));
  const decoded = await binomix(['decode', '--code', code, frame, '-o', '-']);
  expect(`${decoded.stdout}\n`).toBe(readFileSync(list, 'utf8'));
});

test('a list from a spreadsheet goes through a pipe, and its title is mentioned', async () => {
  const input = Buffer.from('\ufeffgap\r\n1\r\n19\r\n\r\n14127\r\n1\r\n2\r\n', 'utf16le');
  const { stdout, stderr } = await binomix(['encode', '--code', 'D2', '-', '-o', '-'], {
    input,
    encoding: 'hex',
  });
  expect(stdout).toBe('c76bcbed98');
  expect(Buffer.from(stderr, 'hex').toString()).toMatch(/took line 1 for a title/);
});

test('a refused list names its line and leaves the output alone', async () => {
  const output = join(scratchFolder(), 'frame');
  writeFileSync(output, 'earlier');
  const encode = (input, ...flags) => binomix(['encode', '-', '-o', output, ...flags], { input });
  expectRefusal(await encode('4\n0\n', '--code', 'D2'), 1, /line 2: D2 cannot hold 0/);
  expectRefusal(await encode('4\n1,234\n', '--code', 'D2'), 1, /line 2: .*ambiguous.*--split/);
  expectRefusal(await encode('4\n', '--code', 'E2'), 2, /unknown code "E2"/);
  expect(readFileSync(output, 'utf8')).toBe('earlier');
  expect((await encode('4\n1,234\n', '--code', 'D2', '--split')).exitCode).toBe(0);
});

test('a cut frame is refused, unless it is to be salvaged', async () => {
  const output = join(scratchFolder(), 'list');
  const args = ['decode', '--code', 'D2', '-', '-o', output];
  const input = Buffer.from('c76bcb', 'hex');
  expectRefusal(await binomix(args, { input }), 1, /ends inside a codeword.*--salvage/);
  expect(existsSync(output)).toBe(false);
  expectRefusal(await binomix([...args, '--salvage'], { input }), 1, /wrote the 2 values/);
  expect(readFileSync(output, 'utf8')).toBe('1\n19\n');
});

test('a padded frame is read, with a warning', async () => {
  const input = Buffer.from('ccffff', 'hex');
  const result = await binomix(['decode', '--code', 'D2', '-', '-o', '-'], { input });
  expect(result).toMatchObject({ stdout: '1\n2', exitCode: 0 });
  expect(result.stderr).toMatch(/warning: .* 2 bytes of ff for padding/);
});

test('sim takes a list of integers, and refuses one that the core cannot carry', async () => {
  const list = join(scratchFolder(), 'my gaps.csv');
  writeFileSync(list, 'gap\r\n1,19,14127\r\n1,2\r\n');
  const { stdout } = await binomix(['sim', '--code', 'D2', list, '--json']);
  expect(JSON.parse(stdout).results).toMatchObject([
    { module: 'd2_encoder', dataBytes: 20, codeBytes: 5, ok: true },
    { module: 'd2_decoder', dataBytes: 20, codeBytes: 5, ok: true },
  ]);
  const narrow = await binomix(['sim', '--code', 'D2', '--value-bits', '8', list]);
  expectRefusal(narrow, 1, /line 2: 14127 does not fit in 8 bits/);
});

test('gen says that C1 is software only', async () => {
  const result = await binomix(['gen', '--code', 'C1', '-o', scratchFolder()]);
  expectRefusal(result, 2, /software only/);
});

test('timestamps go through the host and a core, by the advice that each gives', async () => {
  const cwd = scratchFolder();
  const stamps = ['1700000000000000001', '1700000000020000001', '1700000000020000001'];
  writeFileSync(join(cwd, 'ns'), `${stamps.join('\n')}\n`);
  writeFileSync(join(cwd, 'ms'), stamps.map((stamp) => stamp.slice(0, -6)).join('\n'));
  const run = (line: string) => binomix([...line.split(' '), '--code', 'D2'], { cwd });
  expect((await run('encode ms -o frame')).stderr).toMatch(
    /with --delta for 8 bytes instead of 18/,
  );
  expect((await run('encode --delta ns -o frame')).stderr).toBe('');
  expect((await run('decode --delta frame -o -')).stdout.split('\n')).toEqual(stamps);
  expectRefusal(await run('sim ns'), 1, /line 1: .*--value-bits 64 with --delta/);
  const { stdout } = await run('sim ns --value-bits 64 --delta --json');
  const codeBytes = readFileSync(join(cwd, 'frame')).length;
  expect(JSON.parse(stdout).results).toMatchObject(Array(2).fill({ codeBytes, ok: true }));
});

test('search lists or counts the places of a value', async () => {
  const frame = join(scratchFolder(), 'a frame');
  await binomix(['encode', '--code', 'D2,3', '-', '-o', frame], { input: '7\n1\n7\n70\n7\n' });
  const search = (...args: string[]) => binomix(['search', '--code', 'D2,3', ...args, frame]);
  expect((await search('7')).stdout).toBe('0\n2\n4');
  expect((await search('7', '--count')).stdout).toBe('3');
  expect(await search('8')).toMatchObject({ stdout: '', exitCode: 0 });
  expectRefusal(await search('0'), 2, /D2,3 holds whole numbers from 1/);
  expectRefusal(await search('7.0'), 2, /"7.0" is no decimal whole number/);
  expectRefusal(await search('7', '--context', '3'), 2, /--code.*--context/);
  writeFileSync(frame, Uint8Array.of(0b110_10101));
  expectRefusal(await search('7'), 1, /a frame": the frame ends inside a codeword/);
});
