import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { describe, expect, it, vi } from 'vitest';
import { failureOf } from '../../tools/terminal/failure.js';
import { readInput, writeChunks, writeOutput } from '../../tools/files/files.js';
import { UsageError } from '../../model/errors.js';
import { BIN, binomix, expectRefusal, ROOT, scratchFolder } from '../support/cli.js';

const LIMIT = { bytes: 100, of: 'a test' };

/** A folder with a megabyte that does not compress in "in", and "precious" in "old". */
function workspace() {
  const cwd = scratchFolder();
  const at = (name: string) => join(cwd, name);
  fs.writeFileSync(at('in'), Buffer.alloc(1e6, 0x5a));
  fs.writeFileSync(at('old'), 'precious');
  return {
    cwd,
    at,
    /** Runs a shell line in which `binomix` is the built CLI. */
    shell: (line: string) =>
      execa('bash', ['-o', 'pipefail', '-c', `binomix() { "$NODE" "$BIN" "$@"; }; ${line}`], {
        cwd,
        env: { NODE: process.execPath, BIN },
        reject: false,
      }),
    expectUntouched() {
      expect(fs.readdirSync(cwd).sort()).toEqual(['in', 'old']);
      expect(fs.readFileSync(at('old'), 'utf8')).toBe('precious');
      expect(fs.statSync(at('in')).size).toBe(1e6);
    },
  };
}

describe('reading', () => {
  it('names what is wrong with a path', async () => {
    const { cwd, at } = workspace();
    await expect(readInput(at('a\nb'), LIMIT)).rejects.toThrow(/a\\nb": no such file/);
    await expect(readInput(cwd, LIMIT)).rejects.toThrow(/is a folder/);
    await expect(readInput(at('in/x'), LIMIT)).rejects.toThrow(/not a folder/);
  });

  it('stops at the limit, also where the size is not known ahead', async () => {
    const { at } = workspace();
    expect(await readInput(at('old'), { ...LIMIT, bytes: 8 })).toHaveLength(8);
    await expect(readInput(at('old'), { ...LIMIT, bytes: 7 })).rejects.toThrow(UsageError);
    await expect(readInput('/dev/zero', LIMIT)).rejects.toThrow(
      /too large for a test \(at most 100/,
    );
  });

  it('takes standard input only once', async () => {
    const input = fs.readFileSync(join(ROOT, 'profiles/sparse.json'));
    const result = await binomix(['compress', '--profile', '-', '-', '-o', '-'], { input });
    expectRefusal(result, 2, /only once/);
  });
});

describe('writing', () => {
  it('names what is wrong with a path', async () => {
    const { cwd, at, expectUntouched } = workspace();
    await expect(writeOutput(at('no/out'), 'x')).rejects.toThrow(/out": no such file or folder/);
    await expect(writeOutput(cwd, 'x')).rejects.toThrow(/is a folder/);
    await expect(writeOutput(`${at('new')}/`, 'x')).rejects.toThrow(/is a folder/);
    await expect(writeOutput('', 'x')).rejects.toThrow(/name is empty/);
    expectUntouched();
  });

  it('changes nothing if its source fails', async () => {
    const { at, expectUntouched } = workspace();
    function* failing() {
      yield new Uint8Array(100_000);
      throw new Error('halfway');
    }
    await expect(writeChunks(at('old'), failing())).rejects.toThrow('halfway');
    await expect(writeChunks(at('new'), failing())).rejects.toThrow('halfway');
    expectUntouched();
  });

  it("writes through symbolic links, and keeps a file's permissions", async () => {
    const { at } = workspace();
    fs.chmodSync(at('old'), 0o640);
    for (const target of ['old', 'new']) {
      fs.symlinkSync(target, at(`to ${target}`));
      await writeOutput(at(`to ${target}`), 'fresh');
      expect(fs.readlinkSync(at(`to ${target}`))).toBe(target);
      expect(fs.readFileSync(at(target), 'utf8')).toBe('fresh');
    }
    expect(fs.statSync(at('old')).mode & 0o777).toBe(0o640);
  });

  it('writes into a device, a named pipe and an appended standard output', async () => {
    const { at, shell } = workspace();
    const result = await shell(
      `set -e; binomix compress old -o /dev/null; mkfifo pipe; binomix compress old -o pipe &
       binomix decompress pipe -o /dev/stdout >> in; test -p pipe -a -c /dev/null`,
    );
    expect(result).toMatchObject({ exitCode: 0, stderr: '' });
    expect(fs.readFileSync(at('in'), 'utf8').slice(1e6 - 1)).toBe('Zprecious');
  });

  it('respects permissions', async () => {
    const { cwd, at, expectUntouched } = workspace();
    fs.chmodSync(cwd, 0o777);
    fs.chmodSync(at('old'), 0o444);
    fs.chmodSync(at('in'), 0o000);
    const script = `
      const files = await import(${JSON.stringify(pathToFileURL(join(ROOT, 'dist/tools/files/files.js')))});
      // Nothing is forbidden to root.
      if (process.getuid() === 0) process.setuid(65534);
      const print = (error) => console.log(error.message);
      await files.readInput('in', { bytes: 1e9 }).catch(print);
      await files.writeOutput('old', 'x').catch(print);`;
    const { stdout } = await execa(process.execPath, ['--input-type=module', '-e', script], {
      cwd,
    });
    expect(stdout).toMatch(/^cannot read "in": permission.*\ncannot write "old": permission.*$/);
    expectUntouched();
  });
});

describe('nothing is lost', () => {
  it.each([
    'binomix compress in -o ./in',
    'binomix compress - -o in < in',
    'binomix compress in -o - >> in',
    'trap "rm link" EXIT; ln -s in link; binomix compress --method text in -o link',
  ])('to an output that is also the input: %s', async (line) => {
    const { shell, expectUntouched } = workspace();
    expectRefusal(await shell(line), 2, /is also an input/);
    expectUntouched();
  });

  it.each([
    ['binomix compress in -o /dev/full', /"\/dev\/full": the disk is full/],
    ['binomix compress in -o - > /dev/full', /standard output: the disk is full/],
    ['ulimit -f 100; binomix compress in -o old', /"old": .*limit on file size/],
    [
      'trap "rm cut" EXIT; ulimit -f 1; head -c 5000 in | binomix compress --raw - -o - > cut',
      /limit/,
    ],
  ])('to a full disk: %s', async (line, cause) => {
    const { shell, expectUntouched } = workspace();
    expectRefusal(await shell(line), 2, cause);
    expectUntouched();
  });

  it('to a closed pipe, which ends the run quietly', async () => {
    const result = await workspace().shell(
      'binomix compress /dev/zero -o - | head -c 4 | tail -c 3',
    );
    expect(result).toMatchObject({ stdout: 'BMX', stderr: '', exitCode: 141 });
  });

  it.each(['SIGINT', 'SIGTERM'])('to %s', async (signal) => {
    const { cwd, expectUntouched } = workspace();
    const running = binomix(['compress', '-', '-o', 'old'], { cwd });
    running.stdin.write(Buffer.alloc(1000));
    await vi.waitFor(() => expect(fs.readdirSync(cwd)).toHaveLength(3), { timeout: 60_000 });
    running.kill(signal);
    expect(await running).toMatchObject({ signal, stderr: '' });
    expectUntouched();
  });
});

it("a fault of binomix's own is not blamed on the data or the user", () => {
  const { status, message } = failureOf(new TypeError('oops'), 'binomix');
  expect(status).toBe(70);
  expect(message).toMatch(/internal error: TypeError: oops/);
});
