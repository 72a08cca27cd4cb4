// What cores with --video get. Rows go in one by one, so that each can be made faulty.
import { crc32 } from 'node:zlib';
import { expect } from 'vitest';
import { generate } from '../../../../gen/generate.js';
import { encodeFrame } from '../../../../index.js';
import { span } from '../../../../model/arithmetic.js';
import { piecesOf } from '../../../../model/bits/split.js';
import { concatBytes } from '../../../../model/bits/streams.js';
import { geometryOf } from '../../../../model/fitted/kinds/pictures/geometry.js';
import { CRC_RESIDUE, crcStart, wrapPacket } from '../../../../model/fitted/packets/format.js';
import { driveFrames } from '../../../../sim/drive.js';
import { driveLink, type Leg } from '../../../../sim/link/drive-link.js';
import { simulate } from '../../../../sim/simulate.js';
import { flipped } from '../../../support/binomial-frames.js';
import { hardPictures, scene } from '../../../support/pictures.js';
import { hex } from '../../../support/schemes.js';
import { buildDecoder, STALLS } from '../decoder/frame-checks.js';
import { buildEncoder } from '../encoder/checks.js';
import type { PicturesOptions } from './checks.js';

export type VideoOptions = PicturesOptions & { video: true; height: number };

const rowBytesOf = ({ profile }: VideoOptions): number => geometryOf(profile).rowBytes;

/** The frames that a picture's code is made of: one, or one for each band. */
function framesOf(options: VideoOptions, picture: Uint8Array): Uint8Array[] {
  const { profile, packet = picture.length } = options;
  return piecesOf(picture, packet).map((band) => encodeFrame(band, { profile }));
}

function sent({ profile, packet }: VideoOptions, frame: Uint8Array, number: number): Uint8Array {
  return packet ? wrapPacket(frame, number, crcStart(profile)) : frame;
}

/** Both sides, on pictures back to back, with stalls and resets too. */
export async function expectVideoRoundTrip(options: VideoOptions): Promise<void> {
  const data = concatBytes(hardPictures(options.profile, options.height).slice(0, -3));
  for (const stall of [0, 0.3]) {
    const runs = await simulate(generate(options), data, { stall, fast: false });
    expect(runs.map(({ mismatch }) => mismatch)).toEqual([null, null]);
  }
}

/** A picture's rows with a fault, and the row at which it shows. */
interface Faulty {
  rows: Leg[];
  at: number;
}

function faultsOf(rows: Leg[], beatBytes: number): Faulty[] {
  return span(0, rows.length - 1).flatMap((at) => {
    const { bytes } = rows[at];
    const changed = (change: Partial<Leg>): Faulty => ({
      rows: rows.with(at, { ...rows[at], ...change }),
      at,
    });
    const cut = (kept: number): Faulty => ({
      rows: [...rows.slice(0, at), { ...rows[at], bytes: bytes.subarray(0, kept), open: true }],
      at,
    });
    return [
      ...[beatBytes, bytes.length - beatBytes, bytes.length - 1].map((kept) =>
        changed({ bytes: bytes.subarray(0, kept) }),
      ),
      changed({ bytes: concatBytes([bytes, bytes.subarray(0, beatBytes)]) }),
      cut(beatBytes),
      cut(bytes.length - beatBytes),
      ...(at < rows.length - 1 ? [{ rows: rows.slice(0, at + 1), at: at + 0.5 }] : []),
    ];
  });
}

/** Each fault at each row, with a whole picture right behind it, after rows that no mark precedes. */
export async function expectFaultsContained(options: VideoOptions, stall: number): Promise<void> {
  const { device, options: built } = await buildEncoder(options);
  const { profile, height, packet } = options;
  const rowBytes = rowBytesOf(options);
  const picture = scene(profile, height);
  const frames = framesOf(options, picture);
  const rows = piecesOf(picture, rowBytes).map((bytes, at) => ({
    bytes,
    user: Number(at === 0),
    stall,
  }));
  const faults = faultsOf(rows, built.dataBytes);
  const legs = [
    ...rows.slice(1),
    ...faults.flatMap((fault) => [
      ...fault.rows,
      ...rows.slice(0, -1),
      { ...rows[height - 1], drains: true },
    ]),
  ];
  const byRows = { ...device, top: { ...device.top, rowBytes: 0 } };
  const outputs = (await driveLink(byRows, legs, { quietClocks: 300 })).frames;

  const got = outputs.map(({ bytes, flagged }) => {
    if (packet) expect(crc32(bytes, crcStart(profile)) === CRC_RESIDUE).toBe(!flagged);
    return flagged ? undefined : hex(bytes);
  });
  const wanted = faults.flatMap(({ at }, index) =>
    [...frames, ...frames].flatMap((frame, band) => {
      const whole = hex(sent(options, frame, 2 * frames.length * index + band));
      const rowsToEnd = ((band + 1) * (packet ?? picture.length)) / rowBytes;
      // A band that ends just before a cut may have left by then, or not.
      if (rowsToEnd === at + 0.5) return got.includes(whole) ? [whole] : [];
      return band >= frames.length || rowsToEnd <= at ? [whole] : [];
    }),
  );
  expect(got.filter((each) => each !== undefined)).toEqual(wanted);
  // A live core leaves a flagged packet out where it can, and counts it as lost.
  if (!options.live) expect(got).toHaveLength(2 * frames.length * faults.length);
}

/** After a bad frame or packet, the decoder still marks the next picture's first beat, and no other. */
export async function expectDecoderInStep(options: VideoOptions): Promise<void> {
  const { device } = await buildDecoder(options);
  const { profile, height, packet } = options;
  const picture = scene(profile, height);
  const good = framesOf(options, picture).map((frame, number) => sent(options, frame, number));
  const partial = sent(
    options,
    encodeFrame(picture.subarray(0, rowBytesOf(options) + 1), { profile }),
    0,
  );
  const bad = [flipped(good[0], 8 * good[0].length - 9), good[0].subarray(0, -5), partial];
  for (const first of bad) {
    const inputs = [first, ...good.slice(1), ...good];
    const frames = packet ? [concatBytes([first, new Uint8Array(8), ...inputs.slice(1)])] : inputs;
    const counts = packet ? ['any' as const] : [undefined, height];
    const alone = await driveFrames(device.simulator, device.top, [
      { bytes: frames[0], outputs: 'any' },
    ]);
    const shaped = frames.map((bytes, at) => ({ bytes, outputs: counts[at] ?? alone.length }));
    const rows = await driveFrames(device.simulator, device.top, shaped, STALLS);
    const [before, after] = [rows.slice(0, -height), rows.slice(-height)];
    expect(before.filter(({ flagged }) => flagged)).toHaveLength(1);
    expect(before.filter(({ firstUser }) => firstUser & 1)).toHaveLength(1);
    expect(hex(concatBytes(after.map(({ bytes }) => bytes)))).toBe(hex(picture));
    expect(after.map(({ firstUser, flagged }) => [firstUser, flagged])).toEqual(
      after.map((_, row) => [Number(row === 0), false]),
    );
  }
}
