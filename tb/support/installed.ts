// Installs binomix as its users do, outside the checkout, and runs it from there.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { ROOT } from './cli.js';
import { commandsOf, WALK_THROUGHS } from './walk-throughs.js';

const CORE = ['--method', 'eg', '-n', '4'];
const NOT_SOURCE = ['.git', 'node_modules', 'dist', 'build'];

const CONSUMER = `
import { compress, decompress, fit, generate, type CoreOptions, type Profile } from 'binomix';
import type { FittedProfile, PicturesProfile, Version2Profile } from 'binomix';

const options: CoreOptions = { method: 'ev', n: 8, name: 'mine' };
const restored: Uint8Array = decompress(compress(Uint8Array.of(1, 2, 3), options));
console.log(restored.join(), 'mine_encoder.v' in generate(options).files);

// A version-1 core's profile is read without a check of its version; a fitted core is taken too.
export const profile: Profile | undefined = generate(options).manifest.options.profile;
export const distance: number | undefined = options.profile?.xorDistance;
export const fitted = (data: Uint8Array) => [generate(fit(data).core), compress(data, fit(data))];

// FittedProfile has two kinds, and the others are there by name.
export const size = (p: FittedProfile): number => (p.kind === 'bits' ? p.n : p.channels);
export const window = (p: Version2Profile): number => (p.kind === 'copies' ? p.window : 0);
export function camera(data: Uint8Array): [number, Uint8Array, object] {
  const { profile, core } = fit<PicturesProfile>(data, { kind: 'pictures', width: 64 });
  return [profile.width, compress(data, { profile }), generate(core)];
}

// @ts-expect-error The types know the methods.
export const wrong: CoreOptions = { method: 'zip' };
`;

let scratch: string;
let source: string;

/** Under `npm test`, npm's own variables would point a nested npm back at the checkout. */
const cleanEnv = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(config_local_prefix|package|lifecycle)|GIT_(DIR|INDEX|WORK)|BINOMIX_)/.test(name),
  ),
);
const run = (cwd: string, file: string, args: string[], env = {}) =>
  execa(file, args, { cwd, extendEnv: false, env: { ...cleanEnv, ...env } });

// Packing builds the package, so it works on a copy: other tests are running the checkout's dist/.
beforeAll(async () => {
  scratch = fs.mkdtempSync(join(tmpdir(), 'binomix-package-'));
  source = join(scratch, 'source');
  fs.cpSync(ROOT, source, {
    recursive: true,
    filter: (path) => !NOT_SOURCE.includes(relative(ROOT, path)),
  });
  const author = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  await run(source, 'git', ['init']);
  await run(source, 'git', ['add', '.']);
  await run(source, 'git', [...author, 'commit', '-m', 'Snapshot']);
});

afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

async function packed() {
  fs.symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
  await run(source, 'npm', ['pack', '--pack-destination', scratch]);
  return join(
    scratch,
    fs.readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
}

/** Every path below a folder, with the time of its last change. */
function snapshot(folder: string) {
  const paths = ['.', ...fs.readdirSync(folder, { recursive: true })];
  return paths.map((path) => `${path} ${fs.lstatSync(join(folder, path)).mtimeMs}`);
}

const SPECIFIERS = { 'npm pack': packed, 'a git URL': async () => `git+${pathToFileURL(source)}` };

/** The tests of a package that is installed from `origin`. */
export function testInstall(origin: keyof typeof SPECIFIERS) {
  const specifier = SPECIFIERS[origin];
  let project: string;

  beforeAll(async () => {
    project = join(scratch, `project from ${origin}`);
    fs.mkdirSync(project);
    fs.writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
    await run(project, 'npm', [
      'install',
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
      await specifier(),
    ]);
  });

  it('gen, sim and synth work, and write nothing into the install folder', async () => {
    const installed = join(project, 'node_modules');
    const before = snapshot(installed);
    // The cache is at its default place. It goes by content, so both installs can share it.
    const env = { XDG_CACHE_HOME: join(scratch, 'cache') };
    const binomix = (...args: string[]) => run(project, join(installed, '.bin/binomix'), args, env);

    await binomix('gen', '--profile', 'sparse', '--name', 'mine', '-o', 'my core');
    expect(fs.readFileSync(join(project, 'my core/mine_encoder.v'), 'utf8')).toContain(
      'module mine_encoder',
    );
    expect(fs.readdirSync(join(project, 'my core'))).toContain('mine.core');
    const results = async (...args: string[]) =>
      JSON.parse((await binomix(...args, ...CORE, '--json')).stdout).results;
    expect((await results('sim')).map(({ ok }) => ok)).toEqual([true, true]);
    expect(
      (await results('synth', '--seeds', '0')).map(({ logicCells }) => logicCells > 0),
    ).toEqual([true, true]);
    expect(fs.readdirSync(join(scratch, 'cache/binomix'))).not.toEqual([]);
    expect(snapshot(installed)).toEqual(before);
  });

  it.each(Object.entries(WALK_THROUGHS))('the walk-through runs: %s', async (subject, check) => {
    const installed = join(project, 'node_modules/binomix');
    const folder = join(project, subject);
    fs.cpSync(join(installed, 'examples'), folder, { recursive: true });
    const manual = fs.readFileSync(join(installed, 'docs/walk-throughs.md'), 'utf8');
    await run(folder, 'sh', ['-ec', commandsOf(manual, subject)], {
      PATH: `${join(project, 'node_modules/.bin')}:${process.env.PATH}`,
      BINOMIX_CACHE: process.env.BINOMIX_CACHE,
    });
    await check(folder);
  });

  it('can be imported, with its types', async () => {
    fs.writeFileSync(join(project, 'main.ts'), CONSUMER);
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    await run(project, process.execPath, [
      tsc,
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      'main.ts',
    ]);
    expect((await run(project, process.execPath, ['main.js'])).stdout).toBe('1,2,3 true');
  });
}
