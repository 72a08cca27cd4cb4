// Speed and memory of `decompress --raw`: on a version-1 frame, and with --salvage on hostile input.
import { join } from 'node:path';
import { codeWhole } from '../../model/bits/frame-coder.js';
import type { FittedProfile } from '../../model/fitted/frame/profile.js';
import { MARKER } from '../../model/fitted/packets/format.js';
import { MAX_PACKET_BYTES } from '../../model/fitted/packets/size.js';
import { schemeEncoder } from '../../model/schemes/coders.js';
import { writeChunks } from '../../tools/files/files.js';
import { loadProfile } from '../../tools/files/profile-file.js';
import { inScratchFolder } from '../../tools/folders.js';
import { PACKET_BYTES } from '../support/cores.js';
import type { Pair } from '../support/corpus.js';
import { markdownTable, rounded } from '../support/figures-page.js';
import { atMost, type Section } from '../support/limits.js';
import { repeated } from './host-figures.js';
import { type Cost, costOf } from './host-timing.js';

/** Each looks like a packet's start, and like a packet's end. */
export const MARKERS = Uint8Array.of(...MARKER, 0xb5, 0xb5, 0xb5);

const MEGABYTES = 100;
const MOST_PEAK_MB = 160;

interface Row extends Cost {
  input: string;
  flags: string[];
}

export function rawSection(pair: Pair): Promise<Section> {
  return inScratchFolder(async (folder) => {
    const [data, coded] = ['data', 'coded'].map((name) => join(folder, name));
    const rows: Row[] = [];
    const decode = async (input: string, flags: string[], status = 0): Promise<void> => {
      const args = ['decompress', '--raw', ...flags, coded, '-o', data];
      rows.push({ input, flags, ...(await costOf(args, status)) });
    };
    const packets = (bytes: number): string[] => ['--profile', 'lean', '--packet', String(bytes)];

    await writeChunks(data, repeated(pair.test, MEGABYTES * 1e6));
    await costOf(['compress', '--raw', '--method', 'be', data, '-o', coded]);
    await decode(pair.name, ['--method', 'be']);
    await costOf(['compress', '--raw', ...packets(PACKET_BYTES), data, '-o', coded]);
    await decode(pair.name, [...packets(PACKET_BYTES), '--salvage']);

    const scheme = { profile: await loadProfile<FittedProfile>('lean'), packet: PACKET_BYTES };
    const packet = codeWhole(schemeEncoder(scheme), pair.test.subarray(0, PACKET_BYTES));
    const markers = repeated(Buffer.alloc(MARKERS.length << 16, MARKERS), MEGABYTES * 1e6);
    await writeChunks(coded, [...markers, packet]);
    await decode('markers', [...packets(MAX_PACKET_BYTES), '--salvage'], 1);

    const text = markdownTable<Row>(
      [
        { title: 'options', cell: ({ flags }) => flags.join(' '), left: true },
        { title: 'data', cell: ({ input }) => input, left: true },
        { title: 'MB/s', cell: ({ seconds }) => rounded(MEGABYTES / seconds) },
        { title: 'peak MB', cell: ({ peakMB }) => rounded(peakMB) },
      ],
      rows,
    );
    return { text, checks: atMost('markers, salvage: peak MB', rows.at(-1)?.peakMB, MOST_PEAK_MB) };
  });
}
