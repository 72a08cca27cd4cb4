import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.js';

const SOURCE_FOLDERS = ['bench', 'choose', 'cli', 'gen', 'model', 'sim', 'synth', 'tools'];
const MAX_FILES = 15;
const MAX_COLUMNS = 139;

const files = SOURCE_FOLDERS.flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(ROOT, join(entry.parentPath, entry.name))),
);

const templateLines = files
  .filter((file) => file.endsWith('.njk'))
  .flatMap((file) =>
    readFileSync(join(ROOT, file), 'utf8')
      .split('\n')
      .map((text, index) => ({ text, place: `${file}:${index + 1}` })),
  );

/** What stands in a line's tags, without the strings. */
const expressions = (text: string) =>
  [...text.matchAll(/\{[{%]-?(.*?)-?[}%]\}/g)].map(([, tag]) =>
    tag.replace(/'[^']*'|"[^"]*"/g, "''"),
  );

test(`no source folder holds more than ${MAX_FILES} files`, () => {
  const folders = files.map((file) => dirname(file));
  const count = (folder: string) => folders.filter((other) => other === folder).length;
  expect([...new Set(folders)].filter((folder) => count(folder) > MAX_FILES)).toEqual([]);
});

test.each([
  ['sets a variable', (text: string) => /\{%-?\s*set\b/.test(text)],
  [
    'names a module without child()',
    (text: string) => /^ +\{\{ (name|self) \}\}_(?!block_)\S+ [#u]/.test(text),
  ],
  ['does arithmetic', (text: string) => expressions(text).some((tag) => /[-+*/%~]/.test(tag))],
  [`has a line of over ${MAX_COLUMNS} characters`, (text: string) => text.length > MAX_COLUMNS],
])('no template %s', (_, isFault) => {
  expect(templateLines.length).toBeGreaterThan(0);
  expect(templateLines.filter(({ text }) => isFault(text)).map(({ place }) => place)).toEqual([]);
});
