import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compress, compressText, encodeFrame } from '../../index.js';
import { PlainFrameEncoder } from '../../model/binomial/frame.js';
import { schemeTable } from '../../model/binomial/scheme.js';
import { codeWhole } from '../../model/bits/frame-coder.js';
import { MAX_TEXT_BYTES } from '../../model/text/limits.js';
import { prose } from '../model/text/prose.js';
import { binomix, expectRefusal, ROOT, scratchFolder } from '../support/cli.js';
import { dataFor, flipped, hex, randomProfile } from '../support/schemes.js';

const BINARY = { encoding: 'buffer', stripFinalNewline: false };

/** A folder that holds `content` as the file "in", and a way to run commands there. */
function workspace(content: Uint8Array | string) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'in'), content);
  return {
    cwd,
    run: (line: string, options = {}) => binomix(line.split(' '), { cwd, ...options }),
    read: (name: string) => readFileSync(join(cwd, name)),
  };
}

describe('compress and decompress', () => {
  const profile = randomProfile(24, 100);

  it.each([
    ['--name any --data-bytes 2 --reset-low --any-keep', { method: 'be', n: 32 }],
    ['--method b -n 9 -k 4', { method: 'b', n: 9, k: 4 }],
    ['--method ev -n 1024', { method: 'ev', n: 1024 }],
    ['--profile p.json', { profile }],
  ])('%s: a container and a raw frame both come back', async (core, scheme) => {
    const data = dataFor(scheme, 1, 3001);
    const { cwd, run, read } = workspace(data);
    writeFileSync(join(cwd, 'p.json'), JSON.stringify(profile));
    await run(`compress ${core} in -o packed`);
    await run(`compress ${core} in -o frame --raw`);
    expect(hex(read('frame'))).toBe(
      hex(codeWhole(new PlainFrameEncoder(schemeTable(scheme)), data)),
    );
    await run('decompress packed -o first');
    await run(`decompress --raw ${core} frame -o second`);
    expect([hex(read('first')), hex(read('second'))]).toEqual([hex(data), hex(data)]);
  });

  it.each(['--profile sparse', '--method text --plain-dictionary'])(
    '%s works in pipes',
    async (core) => {
      const input = Buffer.from(prose(1, 40_000));
      const packed = await binomix(['compress', ...core.split(' '), '-', '-o', '-'], {
        input,
        ...BINARY,
      });
      const restored = await binomix(['decompress', '-', '-o', '-'], {
        input: packed.stdout,
        ...BINARY,
      });
      expect(input.equals(restored.stdout)).toBe(true);
      expect([packed.exitCode, restored.exitCode]).toEqual([0, 0]);
    },
  );

  it('refuses damage with status 1, and leaves no file or the old one', async () => {
    const { cwd, run, read } = workspace(dataFor({ method: 'be', n: 32 }, 2, 400_000));
    await run('compress in -o packed');
    const packed = read('packed');
    writeFileSync(join(cwd, 'old'), 'precious');
    for (const [input, output, cause] of [
      [packed.subarray(0, -1000), 'new', /standard input: damaged container/],
      [flipped(packed, packed.length * 8 - 1), 'old', /fails its CRC/],
      [Buffer.alloc(0), 'new', /empty/],
      [read('in'), 'old', /not a binomix container.*--raw/],
    ]) {
      expectRefusal(await run(`decompress - -o ${output}`, { input }), 1, cause);
    }
    expectRefusal(await run('decompress --raw packed -o new'), 1, /"packed": a container/);
    expectRefusal(await run('compress --method e -k 3 in -o new'), 1, /takes exactly 3/);
    expectRefusal(await run('search word packed'), 1, /not a text archive/);
    expect(readdirSync(cwd).sort()).toEqual(['in', 'old', 'packed']);
    expect(read('old').toString()).toBe('precious');
  });

  it('reads joined and padded containers, from a file and from a pipe', async () => {
    const [first, second] = [Buffer.from('bits, '), Buffer.from('words')];
    const input = Buffer.concat([
      compress(first),
      Buffer.alloc(9),
      compressText(second),
      Buffer.alloc(300_000, 0xff),
    ]);
    const { run } = workspace(input);
    for (const result of [
      await run('decompress in -o -'),
      await run('decompress - -o -', { input }),
    ]) {
      expect(result).toMatchObject({ stdout: 'bits, words', stderr: '', exitCode: 0 });
    }
  });

  it('writes no more than a file states, or than --max-bytes', async () => {
    const zeros = new Uint8Array(4e6);
    const input = Buffer.from(compress(zeros, { profile }));
    input.writeBigUint64BE(1000n, input.length - 12);
    const { run } = workspace(input);
    for (const [line, options, cause] of [
      ['in', {}, /more than it states/],
      ['- --max-bytes 1K', { input }, /more than 1024 bytes.*--max-bytes/],
      [
        '- --raw --max-bytes 999',
        { input: encodeFrame(zeros) },
        /more than 999 bytes.*--max-bytes/,
      ],
    ]) {
      const result = await run(`decompress ${line} -o -`, options);
      expectRefusal(result, 1, cause);
      expect(result.stdout.length).toBeLessThanOrEqual(1024);
    }
  });

  it('warns of joined raw frames, and of an output larger than its input', async () => {
    const { run } = workspace(prose(1, 500));
    const input = Buffer.from('30e89c8829c880', 'hex');
    for (const [result, warning] of [
      [await run('decompress --raw --profile sparse - -o out', { input }), /splits into valid/],
      [await run('compress in -o out'), /is 1\d\d\.\d% of the input.*--method text$/],
    ]) {
      expect(result).toMatchObject({ stderr: expect.stringMatching(warning), exitCode: 0 });
    }
    expect((await run('compress --method text in -o out')).stderr).toBe('');
  });

  it.each([
    ['decompress in -o out --max-bytes lots', /count of bytes/],
    ['compress in', /--output.*binomix compress --help/],
    ['compress in -o out -n 1025', /2 to 1024/],
    ['compress in -o out -n x', /whole number/],
    ['compress in -o out --method zip', /unknown method.*text/],
    ['compress in -o out --code D2', /binomix encode/],
    ['compress in -o out --method text --raw', /--raw does not go/],
    ['compress in -o out --method text -n 8', /-n does not go/],
    ['compress in -o out --plain-dictionary', /--method text/],
    ['decompress in -o out -n 8', /add --raw/],
    ['search a, in', /not a whole word/],
    ['compres in', /unknown command.*Did you mean/],
  ])('%s is wrong usage', async (line, cause) => {
    const { cwd, run } = workspace('data');
    expectRefusal(await run(line), 2, cause);
    expect(readdirSync(cwd)).toEqual(['in']);
  });

  it('refuses a text past the limit without reading it', async () => {
    const { cwd, run } = workspace('');
    truncateSync(join(cwd, 'in'), 1000 * MAX_TEXT_BYTES);
    expectRefusal(await run('compress --method text in -o out'), 2, /at most 128 MiB/);
  });
});

describe('search', () => {
  it('prints each hit on one harmless line, or the count', async () => {
    const { run } = workspace('The cat\nsat.\x1b[2J A cat, cats');
    await run('compress --method text in -o packed');
    expect((await run('search cat packed --context 7')).stdout).toBe(
      '   The [cat] sat. [\n [2J A [cat], cats',
    );
    expect((await run('search cat packed --count')).stdout).toBe('2');
    expect(await run('search dog packed')).toMatchObject({ stdout: '', exitCode: 0 });
  });
});

it("--version prints the package's version", async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(await binomix(['--version'])).toMatchObject({ stdout: version, exitCode: 0 });
});
