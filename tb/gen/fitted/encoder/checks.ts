// The checks that every version-2 encoder gets.
import { crc32 } from 'node:zlib';
import { expect } from 'vitest';
import { span } from '../../../../model/arithmetic.js';
import type { FittedCode } from '../../../../model/fitted/frame/code.js';
import { dataOf } from '../../../../model/fitted/kinds/bits/coders/predictor.js';
import type { BitsProfile } from '../../../../model/fitted/kinds/bits/profile.js';
import { crcStart } from '../../../../model/fitted/packets/format.js';
import { randomBits, seededRandom } from '../../../../model/random.js';
import { checkLatency, compareWithModel } from '../../../../sim/compare.js';
import { severalFrames } from '../../../../sim/subject.js';
import { dataFor, isBitsCode } from '../../../support/fitted.js';
import { isRegular, randomKeeps } from '../../../support/keeps.js';
import { expectModel, expectModelInAnyTraffic } from '../../../support/rtl.js';
import { type BuiltSide, type FittedOptions, sideBuilder } from '../built-side.js';
import { STALLS } from '../decoder/frame-checks.js';

export type EncoderOptions = FittedOptions;
export type Encoder = BuiltSide;
export const buildEncoder = sideBuilder('encoder');

/** Every length up to a few beats or a packet past, with no ones, few ones and many. */
export function shortFrames({ code: { profile }, options }: Encoder): Uint8Array[] {
  const random = seededRandom(1);
  const longest = 2 * options.dataBytes + 9 + Math.min(options.packet ?? 0, 64);
  return span(0, longest).flatMap((length) =>
    profile.kind === 'bits'
      ? [0, 0.02, 0.1, 0.5].map((density) => dataOf(profile, randomBits(random, length, density)))
      : [dataFor(profile, length, length)],
  );
}

/** For each weight, the blocks of the lowest and the highest rank, and some between. */
function blocksOfEveryWeight({ n }: BitsProfile): Uint8Array {
  const random = seededRandom(2);
  const orders = [() => 0, (at: number) => -at, ...span(1, 30).map(() => random)];
  const bits = span(0, n).flatMap((weight) =>
    orders.flatMap((keyOf) =>
      span(0, n - 1)
        .map((at) => ({ bit: Number(at < weight), key: keyOf(at) }))
        .sort((a, b) => a.key - b.key)
        .map(({ bit }) => bit),
    ),
  );
  return Uint8Array.from(span(0, bits.length / 8 - 1), (at) =>
    bits.slice(8 * at, 8 * at + 8).reduce((byte, bit) => 2 * byte + bit),
  );
}

/**
 * Runs at the edges of each class, and of every length within a beat of the full run, from the first,
 * second and last block of a beat. Each ends at a block, at the frame's end, or in a partial block.
 */
function runFrames({ fullRun, unitBytes }: FittedCode, beatBlocks: number): Uint8Array[] {
  const edges = span(0, Math.log2(fullRun) + 1).flatMap((power) => [2 ** power - 1, 2 ** power]);
  const runs = [...edges, ...span(fullRun - 2, fullRun + beatBlocks + 1)];
  const starts = [...new Set([0, 1, beatBlocks - 1])];
  const endings = [[0x10, ...Array(2 * unitBytes).fill(0)], [], [0]];
  return runs.flatMap((run) =>
    starts.flatMap((start) =>
      endings.map((ending) => {
        const frame = new Uint8Array((start + run) * unitBytes + ending.length);
        frame.fill(1, 0, start * unitBytes).set(ending, frame.length - ending.length);
        return frame;
      }),
    ),
  );
}

async function expectBlocksAndRuns({ code, options, device }: Encoder): Promise<void> {
  if (!isBitsCode(code)) return;
  const beatBlocks = Math.ceil(options.dataBytes / code.unitBytes);
  const holdsRuns = (options.packet ?? Infinity) > code.fullRun;
  const residuals = [
    blocksOfEveryWeight(code.profile),
    ...(holdsRuns ? runFrames(code, beatBlocks) : []),
  ];
  const frames = residuals.map((residual) => dataOf(code.profile, residual));
  await expectModel(device, frames);
  await expectModel(device, frames, STALLS);
}

/** A source that never raises tlast gets every full packet out. */
async function expectFullPackets({ code, options, device }: Encoder, packet: number) {
  for (const extra of [0, options.dataBytes]) {
    const bytes = dataFor(code.profile, 3, 3 * packet + extra);
    const outputs = await expectModel(device, [{ bytes, open: true }], { outputStall: 0.3 });
    expect(outputs).toHaveLength(Math.floor(bytes.length / packet));
  }
}

/** For each packet of a frame with these beats, whether an irregular tkeep came before its end. */
function packetFlags(keeps: number[], busBytes: number, packet: number): boolean[] {
  const flags: boolean[] = [];
  let bytes = 0;
  for (const [at, keep] of keeps.entries()) {
    const isLast = at === keeps.length - 1;
    const isBad = !isRegular(isLast ? keeps : [...keeps.slice(0, at + 1), 0], busBytes);
    if (isLast && (keep > 0 || bytes > 0 || flags.length === 0 || isBad)) flags.push(isBad);
    if (isLast || keep % 2 === 0) continue;
    bytes = (bytes + busBytes) % packet;
    if (bytes === 0) flags.push(isBad);
  }
  return flags;
}

/** From an irregular tkeep on, a frame's packets have tuser and a CRC that fails. */
async function expectSpoiltPackets(encoder: Encoder, packet: number): Promise<void> {
  const { code, options, device } = encoder;
  if (device.keepRule !== 'check') return;
  const random = seededRandom(4);
  const inputs = shortFrames(encoder).map((bytes) => ({
    bytes,
    keeps: randomKeeps(random, bytes.length, options.dataBytes),
  }));
  const expected = inputs.map(({ keeps }) =>
    severalFrames(packetFlags(keeps, options.dataBytes, packet).map((flagged) => ({ flagged }))),
  );
  const { outputs, mismatch } = await compareWithModel(device, inputs, STALLS, expected);
  expect(mismatch).toBeUndefined();
  expect(outputs.some(({ flagged }) => flagged)).toBe(true);
  for (const [index, { bytes, flagged }] of outputs.entries()) {
    const view = Buffer.from(bytes);
    const crc = crc32(view.subarray(0, -4), crcStart(code.profile));
    expect([view.readUInt16BE(2), crc !== view.readUInt32LE(view.length - 4)]).toEqual([
      index,
      flagged,
    ]);
  }
}

export async function expectSoundEncoder(encoder: Encoder): Promise<void> {
  const { code, options, device } = encoder;
  await expectModelInAnyTraffic(device, [...shortFrames(encoder), dataFor(code.profile, 1, 9001)]);
  await expectBlocksAndRuns(encoder);
  expect((await checkLatency(device)).mismatch).toBeUndefined();
  if (options.packet === undefined) return;
  await expectFullPackets(encoder, options.packet);
  await expectSpoiltPackets(encoder, options.packet);
}

/** Clocks from the first input beat to the last output beat, less the latency. */
export async function busyClocks({ device }: Encoder, data: Uint8Array): Promise<number> {
  const outputs = await expectModel(device, [data]);
  const last = outputs[outputs.length - 1];
  return last.lastOutputClock - last.firstInputClock - device.top.latency;
}
