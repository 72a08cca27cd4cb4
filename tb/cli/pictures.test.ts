import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { warnOfOtherPicture } from '../../cli/terminal/picture-warning.js';
import { binomix, expectRefusal, scratchFolder } from '../support/cli.js';
import { picturesProfile, scene } from '../support/pictures.js';

const ROWS = 64;

function savedPicture(folder: string, pixels, width = 80) {
  const data = scene(picturesProfile(1, { width, pixels }), ROWS);
  const file = join(folder, `${pixels}${width}.${pixels === 'rgb' ? 'ppm' : 'pgm'}`);
  const header = `P${pixels === 'rgb' ? 6 : 5}\n${width} ${ROWS}\n255\n`;
  writeFileSync(file, Buffer.concat([Buffer.from(header), data]));
  return { file, data };
}

it('fit finds a mosaic by itself, says so, and tells what a band costs', async () => {
  const folder = scratchFolder();
  const { file } = savedPicture(folder, 'bayer');
  const camera = ['--video', '--height', String(ROWS), '--live', '--packet', '640'];
  const { stdout } = await binomix([
    'fit',
    file,
    ...camera,
    '--no-check',
    '-o',
    join(folder, 'cam'),
  ]);
  expect(stdout).toMatch(/^Pictures: a Bayer mosaic, 80 pixels wide/);
  expect(stdout).toMatch(/mosaic was found in the data/);
  expect(stdout).toMatch(/band of 8 rows .* costs about [1-9]\d* bytes, or \d+\.\d% more/);
  expect(readFileSync(join(folder, 'cam/bayer80.md'), 'utf8')).toMatch(
    /--video --height 64[^]*## Video/,
  );
});

it.each([
  ['grey', ['--lanes', '4', '--video', '--height', String(ROWS)]],
  ['rgb', ['--width', '80', '--data-bytes', '3', '--video', '--height', String(ROWS)]],
])('fit judges the flags by what a %s file states', async (pixels, flags) => {
  const folder = scratchFolder();
  const rest = ['--no-check', '--json', '-o', join(folder, 'core')];
  const { stdout } = await binomix(['fit', savedPicture(folder, pixels).file, ...flags, ...rest]);
  expect(JSON.parse(stdout).profile).toMatchObject({ kind: 'pictures', pixels });
});

it('fit refuses pictures of two widths by name, and takes --samples as a row of samples', async () => {
  const folder = scratchFolder();
  const [narrow, wide] = [80, 88].map((width) => savedPicture(folder, 'grey', width).file);
  const rest = ['--no-check', '--json', '-o', join(folder, 'core')];
  expectRefusal(
    await binomix(['fit', narrow, wide, ...rest]),
    2,
    /grey80\.pgm.* 80 pixels.*grey88\.pgm.* 88 pixels/,
  );
  const { stdout } = await binomix(['fit', narrow, wide, '--samples', 'u8', ...rest]);
  expect(JSON.parse(stdout).profile.kind).toBe('samples');
});

it("explore picks the core for pictures, and its page shows the picture and each part's bits", async () => {
  const folder = scratchFolder();
  const { file } = savedPicture(folder, 'rgb');
  const page = join(folder, 'page.html');
  const { stdout } = await binomix(['explore', file, '-n', '8', '--html', page]);
  const [, percent] = /Pick: pictures, rgb, u8, 80 wide, at ([\d.]+)%/.exec(stdout);
  const [picture, map] = [...readFileSync(page, 'utf8').matchAll(/base64,([^"]*)/g)].map(
    ([, text]) => PNG.sync.read(Buffer.from(text, 'base64')),
  );
  expect([picture.width, picture.height, map.width, map.height]).toEqual([80, ROWS, 80, ROWS]);
  expect(picture.data[2]).toBeGreaterThan(picture.data[0]);
  const greys = map.data.filter((_, at) => at % 4 === 0);
  const darkness = 1 - greys.reduce((a, b) => a + b, 0) / greys.length / 255;
  expect(Math.abs(darkness - Number(percent) / 100)).toBeLessThan(0.06);
});

it.each([
  [{ width: 80, samples: 'u8' }, undefined],
  [{}, undefined],
  [{ width: 88, samples: 'u8' }, /rows of 88 grey .* takes rows of 80 grey/],
  [{ width: 80, samples: 'u8', pixels: 'rgb' }, /80 colour pixels/],
  [{ width: 80, samples: 'u16le' }, /of 16 bits, .* of 8 bits/],
  [{ rowBits: 80 }, /read as bits; --pixels bayer/],
] as const)('sim warns of a picture that the core is not for: %j', (reading, warning) => {
  const said = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => said.mockRestore());
  warnOfOtherPicture('a.png', reading, picturesProfile(1, { width: 80, pixels: 'bayer' }));
  expect(said.mock.calls.flat()).toEqual(warning ? [expect.stringMatching(warning)] : []);
});
