import { existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, onTestFinished, test, vi } from 'vitest';
import { addDecodeCommand } from '../../cli/commands/decode.js';
import { addEncodeCommand } from '../../cli/commands/encode.js';
import { addImportCommand } from '../../cli/commands/import.js';
import { addTuneCommand } from '../../cli/commands/tune.js';
import { binomix, expectRefusal, ROOT, scratchFolder } from '../support/cli.js';

const FOLDER = join(ROOT, 'tb/fixtures/input');
const CASES = JSON.parse(readFileSync(join(FOLDER, 'cases.json'), 'utf8'));

/** Runs a command in this process, which is much the quicker, and returns its standard error. */
async function run(...args: string[]) {
  const [errors, log] = (['error', 'log'] as const).map((name) =>
    vi.spyOn(console, name).mockReset().mockReturnValue(),
  );
  onTestFinished(() => [errors, log].forEach((spy) => spy.mockRestore()));
  const program = new Command().exitOverride();
  for (const add of [addImportCommand, addEncodeCommand, addDecodeCommand, addTuneCommand])
    add(program);
  const located = args.map((arg) => (existsSync(join(FOLDER, arg)) ? join(FOLDER, arg) : arg));
  await program.parseAsync(located, { from: 'user' });
  return errors.mock.calls.join('\n');
}

test.each(CASES.map((row) => [row.command.join(' '), row]))('%s', async (_, row) => {
  const { command, bytes, values, refusalNames, warningNames } = row;
  const [output, decoded] = ['out', 'decoded'].map((name) => join(scratchFolder(), name));
  const done = run(...command, '-o', output);
  if (refusalNames) {
    await expect(done).rejects.toThrow(refusalNames);
    return expect(existsSync(output)).toBe(false);
  }
  const told = await done;
  if (warningNames) expect(told).toContain(warningNames);
  else expect(told).not.toContain('warning');
  if (bytes !== undefined) {
    if (bytes) expect(told).toMatch(/^binomix: read ".*" as .+$/m);
    return expect(readFileSync(output, 'hex')).toBe(bytes);
  }
  const mapping = command.filter((arg) => ['--delta', '--signed'].includes(arg));
  await run('decode', ...command.slice(1, 3), ...mapping, output, '-o', decoded);
  expect(readFileSync(decoded, 'utf8')).toBe(`${values.join('\n')}\n`);
});

test('tune fits what the core would see, and of a file in doubt its own bytes', async () => {
  const [imported, profile] = ['imported', 'profile'].map((name) => join(scratchFolder(), name));
  const tuned = async (...args: string[]) => ({
    told: await run('tune', '-n', '16', '--max-distance', '16', '-o', profile, ...args),
    profile: readFileSync(profile, 'utf8'),
  });
  await run('import', 'hits.hex', '-o', imported);
  const real = await tuned(imported);
  expect(await tuned('hits.hex')).toEqual({ ...real, told: expect.stringMatching(/8 hex words/) });
  expect(await tuned('ila.csv', '--column', 'hits')).toMatchObject({ profile: real.profile });
  const spelling = await tuned('ila.csv', '--as', 'raw');
  expect(spelling.profile).not.toBe(real.profile);
  expect(await tuned('ila.csv')).toEqual({
    ...spelling,
    told: expect.stringMatching(/warning.*--column/),
  });
});

test('import works in a pipe, and streams raw bytes past the limit on parsed files', async () => {
  const input = readFileSync(join(FOLDER, 'adc.wav'));
  const piped = await binomix(['import', '-', '-o', '-'], { input, encoding: 'hex' });
  expect(piped.stdout).toBe('0c00f9ff7effff00000400fc');

  const large = join(scratchFolder(), 'large');
  writeFileSync(large, '');
  truncateSync(large, 257 << 20);
  expect(await run('import', large, '-o', '/dev/null')).toMatch(/as raw bytes$/);
  writeFileSync(large, '00a0\n'.repeat(20_000), { flag: 'r+' });
  expectRefusal(await binomix(['import', large, '-o', '-']), 2, /at most 256 MiB.*--as raw/);
});

test('sim takes a column, and repeats the options in its replay', async () => {
  const { stdout, stderr } = await binomix(['sim', 'ila.csv', '--column', 'hits', '--json'], {
    cwd: FOLDER,
  });
  expect(stderr).toMatch(/read "ila.csv" as column/);
  const replay = expect.stringMatching(/--column hits -- ila.csv$/);
  expect(JSON.parse(stdout).results[0]).toMatchObject({ dataBytes: 16, ok: true, replay });
});
