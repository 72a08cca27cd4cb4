import { existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeFrame } from '../../model/binomial/coders.js';
import { profileTable } from '../../model/binomial/profile.js';
import { parseProfile } from '../../model/schemes/saved-profile.js';
import { binomix, expectRefusal, scratchFolder } from '../support/cli.js';
import { similarRows } from '../support/samples.js';

const pages = [similarRows(200, 3000), similarRows(200, 2001, 0.01, 2)];

function folderWithPages() {
  const cwd = scratchFolder();
  pages.forEach((page, index) => writeFileSync(join(cwd, `page ${index}`), page));
  writeFileSync(join(cwd, 'empty'), '');
  return cwd;
}

test('writes a profile for several files, and prints the size that it gives', async () => {
  const cwd = folderWithPages();
  const args = ['tune', 'page 0', 'empty', 'page 1', '-n', '24', '-o', 'my profile.json'];
  const { stdout } = await binomix(args, { cwd });
  const table = profileTable(parseProfile(readFileSync(join(cwd, 'my profile.json'))));
  const frames = [...pages, new Uint8Array(0)].flatMap((page) => [...encodeFrame(table, page)]);
  expect(table).toMatchObject({ n: 24, xorDistance: 200 });
  expect(stdout).toMatch(/input +5,001 +100\.0%\n.*fixed header.*\n.*fitted header.*\n.*runs/);
  expect(stdout).toMatch(
    new RegExp(`XOR at distance 200 +${frames.length.toLocaleString('en-US')} `),
  );
});

test('works in a pipe, with the table on standard error', async () => {
  const { stdout, stderr } = await binomix(['tune', '-', '--distance', '3', '-o', '-'], {
    input: pages[0],
  });
  expect(parseProfile(stdout)).toMatchObject({ n: 32, xorDistance: 3 });
  expect(stderr).toMatch(/XOR at distance 3/);
});

test.each([
  [['page 0', '-n', '1025'], 2, /-n must be .* 2 to 1024/],
  [['page 0', '--max-distance', '4097'], 2, /--max-distance must be .* 0 to 4096/],
  [['page 0', '--distance', '1', '--max-distance', '2'], 2, /give one of them/],
  [['page 0', 'absent'], 2, /"absent"/],
  [['empty'], 1, /sample is empty/],
])('refuses %j and writes nothing', async (args, status, cause) => {
  const cwd = folderWithPages();
  expectRefusal(await binomix(['tune', ...args, '-o', 'out.json'], { cwd }), status, cause);
  expect(existsSync(join(cwd, 'out.json'))).toBe(false);
});

test('refuses files that together pass the limit, before it reads any', async () => {
  const cwd = folderWithPages();
  for (const name of ['page 0', 'page 1']) truncateSync(join(cwd, name), 33 << 20);
  // Standard input stays open, so a command that began to read would wait for ever.
  const result = await binomix(['tune', '-', 'page 0', 'page 1', '-o', 'out.json'], { cwd });
  expectRefusal(result, 2, /limit of 64 MiB/);
});

test('does not write the profile over its sample', async () => {
  const cwd = folderWithPages();
  expectRefusal(await binomix(['tune', 'page 0', '-o', 'page 0'], { cwd }), 2, /also an input/);
  expect(new Uint8Array(readFileSync(join(cwd, 'page 0')))).toEqual(pages[0]);
});
