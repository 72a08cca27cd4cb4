// The sizes that other programs make of the same data.
import { stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { span, sum } from '../../model/arithmetic.js';
import { sampleLayout } from '../../model/bits/sample-format.js';
import type { SamplesProfile } from '../../model/fitted/kinds/samples/profile.js';
import { inScratchFolder } from '../../tools/folders.js';
import { runTool } from '../../tools/run.js';

type Layout = Pick<SamplesProfile, 'sampleFormat' | 'channels'>;

const JBIG_HEADER_BYTES = 20;
const AEC_BLOCK_SAMPLES = [8, 16, 32, 64];
const AEC_LONGEST_INTERVAL = 4096;
const FLAC_MOST_CHANNELS = 8;

/** Runs `work` in a folder that has the input as the file `in`. */
function withInput(input: Uint8Array, work: (folder: string) => Promise<number>): Promise<number> {
  return inScratchFolder(async (folder) => {
    await writeFile(join(folder, 'in'), input);
    return work(folder);
  });
}

function outputBytes(
  input: Uint8Array,
  tool: string,
  args: string[],
  out = 'out',
): Promise<number> {
  return withInput(input, async (folder) => {
    await runTool(tool, args, folder);
    return (await stat(join(folder, out))).size;
  });
}

export function xzBytes(data: Uint8Array): Promise<number> {
  return outputBytes(data, 'xz', ['-9e', '-T1', 'in'], 'in.xz');
}

/** CCITT G4 and JBIG, without their headers. The page is whole rows of whole bytes. */
export async function pageBytes(
  page: Uint8Array,
  rowBits: number,
): Promise<Record<string, number>> {
  const rows = String((8 * page.length) / rowBits);
  const pbm = Buffer.concat([Buffer.from(`P4\n${rowBits} ${rows}\n`), page]);
  const G4 = await withInput(pbm, async (folder) => {
    await runTool('ppm2tiff', ['-c', 'g4', '-r', rows, 'in', 'out'], folder);
    return Number(/StripByteCounts.*<(\d+)>/.exec(await runTool('tiffdump', ['out'], folder))?.[1]);
  });
  const jbig = await outputBytes(pbm, 'pbmtojbg', ['-q', '-s', rows, 'in', 'out']);
  return { G4, JBIG: jbig - JBIG_HEADER_BYTES };
}

export function deinterleaved(data: Uint8Array, { sampleFormat, channels }: Layout): Uint8Array[] {
  const { bytes } = sampleLayout(sampleFormat);
  return span(0, channels - 1).map((channel) =>
    data.filter((_, at) => Math.floor(at / bytes) % channels === channel),
  );
}

/** CCSDS 121, each channel alone and with the block size that suits it best. */
async function aecBytes(data: Uint8Array, layout: Layout): Promise<number> {
  const { bytes, bigEndian, signed } = sampleLayout(layout.sampleFormat);
  const format = [signed && '-s', bigEndian && '-m', bytes === 3 && '-3'].filter(
    (flag) => flag !== false,
  );
  const best: number[] = [];
  for (const channel of deinterleaved(data, layout)) {
    const sizes: number[] = [];
    for (const block of AEC_BLOCK_SAMPLES) {
      const args = ['-n', 8 * bytes, '-j', block, '-r', AEC_LONGEST_INTERVAL, ...format];
      sizes.push(await outputBytes(channel, 'aec', [...args.map(String), 'in', 'out']));
    }
    best.push(Math.min(...sizes));
  }
  return sum(best);
}

async function flacBytes(data: Uint8Array, layout: Layout): Promise<number> {
  const { bytes, bigEndian, signed } = sampleLayout(layout.sampleFormat);
  const isSplit = layout.channels > FLAC_MOST_CHANNELS;
  const args = [
    ...['-8', '--no-padding', '--no-seektable', '--force-raw-format', '--sample-rate=48000'],
    `--endian=${bigEndian ? 'big' : 'little'}`,
    `--sign=${signed ? 'signed' : 'unsigned'}`,
    `--channels=${isSplit ? 1 : layout.channels}`,
    `--bps=${8 * bytes}`,
  ];
  let total = 0;
  for (const stream of isSplit ? deinterleaved(data, layout) : [data]) {
    total += await outputBytes(stream, 'flac', [...args, '-o', 'out', 'in']);
  }
  return total;
}

/** Neither program takes a last round of the channels that is cut short, so that counts in full. */
export async function samplesBytes(
  data: Uint8Array,
  layout: Layout,
): Promise<Record<string, number>> {
  const rest = data.length % (layout.channels * sampleLayout(layout.sampleFormat).bytes);
  const whole = data.subarray(0, data.length - rest);
  return {
    aec: rest + (await aecBytes(whole, layout)),
    flac: rest + (await flacBytes(whole, layout)),
  };
}
