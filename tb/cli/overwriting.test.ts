import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeCoreFolder } from '../../cli/files/core-folder.js';
import { generate } from '../../gen/generate.js';
import { randomBits, seededRandom } from '../../model/random.js';
import { binomix, expectRefusal, scratchFolder } from '../support/cli.js';
import { LEAN } from '../support/fitted.js';
// Some of the files of a folder, as each release that had no hashes wrote them.
import EARLIER from './earlier-folders.json' with { type: 'json' };

const LEAN_CORE = generate({ profile: LEAN, name: 'cap' });
const PACKET_CORE = generate({ profile: LEAN, name: 'cap', packet: 64 });
const DATA = randomBits(seededRandom(1), 2000, 0.02);

function folderOf(files: Record<string, string | Uint8Array>) {
  const cwd = scratchFolder();
  const at = (name: string) => join(cwd, name);
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(at(name), content);
  const now = new Date();
  for (const name of Object.keys(files)) fs.utimesSync(at(name), now, now);
  const read = (name: string) => fs.readFileSync(at(name), 'latin1');
  return {
    cwd,
    at,
    edit: (name: string, change: (text: string) => string) =>
      fs.writeFileSync(at(name), change(read(name)), 'latin1'),
    content: () => Object.fromEntries(fs.readdirSync(cwd).map((name) => [name, read(name)])),
  };
}

async function expectKept(folder: ReturnType<typeof folderOf>, file: string, core = PACKET_CORE) {
  const before = folder.content();
  const refusal = await writeCoreFolder(folder.cwd, core).catch((error) => error.message);
  expect(refusal).toContain(`${file}"`);
  expect(refusal).toMatch(/--force$/);
  expect(folder.content()).toEqual(before);
}

describe('a folder that holds a core', () => {
  it('is replaced whole while it is unchanged, whatever git did to its line ends', async () => {
    const { cwd, edit, content } = folderOf({ ...PACKET_CORE.files, 'cap_top.v': 'mine' });
    for (const file of Object.keys(PACKET_CORE.files)) {
      edit(file, (text) => text.replaceAll('\n', '\r\n'));
    }
    await writeCoreFolder(cwd, LEAN_CORE);
    expect(content()).toEqual({ ...LEAN_CORE.files, 'cap_top.v': 'mine' });
  });

  it.each(['cap.md', 'cap_main.c', 'cap_encoder.v', 'cap.profile.json', 'cap.manifest.json'])(
    'keeps an edited %s, until --force',
    async (file) => {
      const folder = folderOf(LEAN_CORE.files);
      folder.edit(file, (text) => text.replace(/[1-9](?=[^]*$)/, (digit) => `${digit}0`));
      await expectKept(folder, file);
      await writeCoreFolder(folder.cwd, PACKET_CORE, { force: true });
      expect(folder.content()).toEqual(PACKET_CORE.files);
    },
  );

  it('does not remove an edited module that the new core lacks', async () => {
    const folder = folderOf(PACKET_CORE.files);
    const file = Object.keys(PACKET_CORE.files).find((name) => !(name in LEAN_CORE.files));
    folder.edit(file, (text) => `${text}// mine\n`);
    await expectKept(folder, file, LEAN_CORE);
  });

  it('keeps a profile that the new core has no use for', async () => {
    const { cwd, content } = folderOf(LEAN_CORE.files);
    const core = generate({ code: 'D2', name: 'cap' });
    await writeCoreFolder(cwd, core);
    const profile = LEAN_CORE.files['cap.profile.json'];
    expect(content()).toEqual({ ...core.files, 'cap.profile.json': profile });
  });

  it("does not take another core's module", async () => {
    const folder = folderOf(generate({ method: 'bg', n: 8, name: 'x' }).files);
    await expectKept(folder, 'x_block_encoder.v', generate({ code: 'D2', name: 'x_block' }));
  });
});

describe("the user's own files", () => {
  it.each(['cap.md', 'cap.manifest.json'])('%s is kept', (file) =>
    expectKept(folderOf({ [file]: 'null' }), file),
  );

  it('are replaced by gen and fit only with --force', async () => {
    const { cwd, content, at } = folderOf({ 'in.bin': DATA });
    for (const command of [
      ['gen', '--profile', 'lean'],
      ['fit', 'in.bin', '--no-check', '--taps', '0'],
    ]) {
      fs.writeFileSync(at('cap.md'), 'mine');
      const args = [...command, '--name', 'cap', '-o', '.'];
      const refused = await binomix(args, { cwd });
      expect(refused.stderr).toMatch(/^binomix: "cap\.md" .*--force$/m);
      expect([refused.exitCode, content()['cap.md']]).toEqual([2, 'mine']);
      await binomix([...args, '--force'], { cwd });
      expect(content()['cap.md']).toMatch(/^# cap/);
    }
  });
});

describe('a folder from a release without hashes', () => {
  it.each(Object.entries(EARLIER))('is written again: the %s', async (_, files) => {
    const { cwd, content } = folderOf(files);
    await writeCoreFolder(cwd, PACKET_CORE);
    expect(content()).toEqual(PACKET_CORE.files);
  });

  it.each([
    ['first', 'cap.md', (text) => text.replace('only clock', 'only clock, at 48 MHz')],
    ['first', 'cap.core', (text) => text.replace('-Wall', '-Wno-fatal')],
    ['first', 'cap.f', (text) => `${text}top.v\n`],
    ['first', 'cap_skid_buffer.v', (text) => `${text}// mine\n`],
    ['second', 'cap.md', (text) => `${text}\nMy notes.\n`],
    ['second', 'cap_main.c', (text) => text.replace('<< 30', '<< 31')],
    ['second', 'cap_decode.h', (text) => `/* mine */\n${text}`],
    ['second', 'cap.profile.json', (text) => text.replace('"maxRank": 4', '"maxRank": 3')],
  ])('shows an edit by its text: the %s, in %s', async (release, file, change) => {
    const folder = folderOf({ ...EARLIER[release], [file]: change(EARLIER[release][file]) });
    await expectKept(folder, file);
  });

  it('shows any other edit by its time', async () => {
    const folder = folderOf(EARLIER.second);
    folder.edit('cap_skid_buffer.v', (text) => text.replace('posedge', 'negedge'));
    const later = new Date(Date.now() + 60_000);
    fs.utimesSync(folder.at('cap_skid_buffer.v'), later, later);
    await expectKept(folder, 'cap_skid_buffer.v');
  });

  it('has a copy kept of an edit that shows in neither way', async () => {
    const edited = EARLIER.second['cap_skid_buffer.v'].replace('posedge', 'negedge');
    const { cwd } = folderOf({ ...EARLIER.second, 'cap_skid_buffer.v': edited });
    const env = { BINOMIX_CACHE: scratchFolder() };
    const args = ['gen', '--profile', 'lean', '--name', 'cap', '-o', '.'];
    const { stderr } = await binomix(args, { cwd, env });
    const [, copies] = /old files are kept in "(.*)"/.exec(stderr)!;
    expect(fs.readFileSync(join(copies, 'cap_skid_buffer.v'), 'utf8')).toBe(edited);
    expect((await binomix(args, { cwd, env })).stderr).toBe('');
  });
});

describe('an input', () => {
  it('is left as it is where it is the profile that gen would write', async () => {
    const profile = JSON.stringify(LEAN);
    const { cwd, content } = folderOf({ 'cap.profile.json': profile });
    await binomix(['gen', '--profile', 'cap.profile.json', '--name', 'cap', '-o', '.'], { cwd });
    expect(content()).toEqual({ ...LEAN_CORE.files, 'cap.profile.json': profile });
  });

  it.each([
    'fit cap.core --as raw --no-check --taps 0 --name cap -o . --force',
    'fit hard --no-check --taps 0 --name cap -o here',
    'gen --profile cap.md --name cap -o . --force',
    'compress --profile cap.md hard -o cap.md',
    'decompress --raw --profile lean soft -o hard',
    'encode --code D2 list -o here/list',
    'decode --code D2 --salvage soft -o cap.core',
    'import hard -o soft',
    'tune list hard -o soft',
    'explore hard --html here/soft',
    'sim --method bg -n 8 hard -o soft',
    'sim --method bg -n 8 hard --trace soft',
    'sim --method bg -n 8 w.decoder.vcd --trace w.vcd',
    'bitstream --board icebreaker --profile cap.md -o here/cap.md',
  ])('is never overwritten: %s', async (line) => {
    const files = { 'cap.core': DATA, 'w.decoder.vcd': DATA, 'cap.md': JSON.stringify(LEAN) };
    const { cwd, at, content } = folderOf({ ...files, list: '1\n2\n' });
    fs.linkSync(at('cap.core'), at('hard'));
    fs.symlinkSync('cap.core', at('soft'));
    const before = content();
    fs.symlinkSync('.', at('here'));
    const { stderr, exitCode } = await binomix(line.split(' '), { cwd });
    expect(stderr).toMatch(/is also an input/);
    fs.unlinkSync(at('here'));
    expect([exitCode, content()]).toEqual([2, before]);
  });
});

it('two outputs of one run are never one file', async () => {
  const { cwd, at } = folderOf({});
  fs.symlinkSync('out', at('link'));
  const args = ['sim', '--method', 'bg', '-n', '8', '-o', 'out', '--trace', './link'];
  expectRefusal(await binomix(args, { cwd }), 2, /two outputs would both be/);
});
