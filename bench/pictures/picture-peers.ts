// What PNG, QOI and JPEG-LS make of a picture.
import { copyFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import { span, sum } from '../../model/arithmetic.js';
import { geometryOf, type PictureFormat } from '../../model/fitted/kinds/pictures/geometry.js';
import { inScratchFolder } from '../../tools/folders.js';
import { runTool } from '../../tools/run.js';

/** None, and HP1 to HP3. */
const COLOUR_TRANSFORMS = span(0, 3);

export interface JpegLs {
  bytes: number;
  /** The CPU time of its best decoding. */
  seconds: number;
}

/** PNG at zlib's highest level; and for 8-bit colour, QOI. */
export function fileBytes(
  data: Uint8Array,
  format: PictureFormat,
): Promise<{ png: number; qoi?: number }> {
  const { colours, valueBytes, rowBytes } = geometryOf(format);
  const size = `${format.width} ${data.length / rowBytes}`;
  const header = `P${colours > 1 ? 6 : 5}\n${size}\n${2 ** (8 * valueBytes) - 1}\n`;
  const pixels = valueBytes > 1 ? Buffer.from(data).swap16() : data;
  return inScratchFolder(async (cwd) => {
    await writeFile(join(cwd, 'in'), Buffer.concat([Buffer.from(header), pixels]));
    await execa('pnmtopng', ['-compression=9', 'in'], {
      cwd,
      stdout: { file: join(cwd, 'a.png') },
    });
    const png = (await stat(join(cwd, 'a.png'))).size;
    if (colours === 1 || valueBytes > 1) return { png };
    await runTool('qoiconv', ['a.png', 'a.qoi'], cwd);
    return { png, qoi: (await stat(join(cwd, 'a.qoi'))).size };
  });
}

/** The four colours of a mosaic, each as a picture of half its width. */
function planesOf(data: Uint8Array, format: PictureFormat): Uint8Array[] {
  const { valueBytes, rowBytes } = geometryOf(format);
  const colourAt = (byte: number): number =>
    2 * (Math.floor(byte / rowBytes) % 2) + (Math.floor((byte % rowBytes) / valueBytes) % 2);
  return span(0, 3).map((colour) => data.filter((_, byte) => colourAt(byte) === colour));
}

/** As it comes, and at its best: with the best colour transform, or with a mosaic split in four. */
export function jpegLs(
  data: Uint8Array,
  format: PictureFormat,
  rounds = 1,
): Promise<Record<'plain' | 'best', JpegLs>> {
  const { colours, valueBytes } = geometryOf(format);
  return inScratchFolder(async (folder) => {
    await copyFile(new URL('jpeg_ls.c', import.meta.url), join(folder, 'jpeg_ls.c'));
    await copyFile(new URL('../c/race.h', import.meta.url), join(folder, 'race.h'));
    await runTool('gcc', ['-O2', 'jpeg_ls.c', '-lcharls', '-o', 'jpeg_ls'], folder);
    const coded = async (pixels: Uint8Array, width: number, transform = 0): Promise<JpegLs> => {
      await writeFile(join(folder, 'in'), pixels);
      const args = ['in', width, 8 * valueBytes, colours, transform, rounds].map(String);
      return JSON.parse(await runTool(join(folder, 'jpeg_ls'), args, folder)) as JpegLs;
    };
    const ways: JpegLs[] = [];
    for (const transform of colours > 1 ? COLOUR_TRANSFORMS : [0]) {
      ways.push(await coded(data, format.width, transform));
    }
    if (format.pixels === 'bayer' && format.width % 2 === 0) {
      const planes: JpegLs[] = [];
      for (const plane of planesOf(data, format)) planes.push(await coded(plane, format.width / 2));
      const total = (key: keyof JpegLs): number => sum(planes.map((plane) => plane[key]));
      ways.push({ bytes: total('bytes'), seconds: total('seconds') });
    }
    return { plain: ways[0], best: ways.toSorted((a, b) => a.bytes - b.bytes)[0] };
  });
}
