// The checks that every version-2 decoder without packets gets.
import { expect } from 'vitest';
import { TLAST_PATIENCE } from '../../../../gen/fitted/reader/frame-reader.js';
import { span } from '../../../../model/arithmetic.js';
import { BitWriter, concatBytes } from '../../../../model/bits/streams.js';
import {
  type CodeSymbol,
  type FittedCode,
  LEAD,
  SEAL,
  symbolsOf,
} from '../../../../model/fitted/frame/code.js';
import { encodePlainFrame } from '../../../../model/fitted/plain-frame.js';
import { randomBits, seededRandom } from '../../../../model/random.js';
import { checkLatency } from '../../../../sim/compare.js';
import { driveFrames, type ShapedFrame } from '../../../../sim/drive.js';
import { flipped, framesOfEveryLength } from '../../../support/binomial-frames.js';
import { dataFor, isSamplesCode, narrowed } from '../../../support/fitted.js';
import { expectModel, expectModelInAnyTraffic } from '../../../support/rtl.js';
import { hex } from '../../../support/schemes.js';
import { type BuiltSide, type FittedOptions, sideBuilder } from '../built-side.js';
import { sampleCodewords } from '../samples/codewords.js';

export const STALLS = { inputStall: 0.3, outputStall: 0.3, emptyLastBeat: 0.5 };

export type DecoderOptions = FittedOptions;
export type Decoder = BuiltSide;
export const buildDecoder = sideBuilder('decoder');

export const below = (random: () => number, limit: number): number => Math.floor(random() * limit);

export function padding(random: () => number, length: number): Uint8Array {
  return Uint8Array.from({ length }, () => 255 * below(random, 2));
}

type Codeword = [symbol: CodeSymbol, payload: number];

/** A frame of any codewords, which need not be what an encoder would write, or valid. */
export function frameOf(code: FittedCode, codewords: Codeword[], tail = 0): Uint8Array {
  const end: Codeword = [symbolsOf(code, 'end')[0], (tail << SEAL.bits) | SEAL.value];
  const writer = new BitWriter();
  writer.write(LEAD.value, LEAD.bits);
  for (const [{ header, payloadBits }, payload] of [...codewords, end]) {
    writer.write(header.value, header.bits);
    writer.writeBig(BigInt(payload), payloadBits);
  }
  writer.padToByte();
  return writer.takeBytes();
}

/** Each symbol with its lowest and highest payload, and ranks on both sides of the last. */
function edgeFrames(code: FittedCode): Uint8Array[] {
  const payloads = (symbol: CodeSymbol): number[] =>
    [0, 2 ** symbol.payloadBits - 1]
      .concat(symbol.kind === 'weight' ? [symbol.ranks - 1, symbol.ranks] : [])
      .filter((payload) => payload < 2 ** symbol.payloadBits);
  const codewords = code.symbols
    .filter(({ kind }) => kind !== 'end')
    .flatMap((symbol) => payloads(symbol).map((payload): Codeword => [symbol, payload]));
  return [
    ...codewords.map((codeword) => frameOf(code, [codeword])),
    ...span(0, 2 ** code.tailBits - 1).map((tail) => frameOf(code, [], tail)),
  ];
}

/** Random codewords, so that short runs and blocks meet at every offset and in every lane. */
function mixedFrames(code: FittedCode, count: number): Uint8Array[] {
  const random = seededRandom(count);
  const symbols = code.symbols.filter((symbol) =>
    symbol.kind === 'run' ? symbol.units <= 64 : symbol.kind !== 'end',
  );
  const codeword = (): Codeword => {
    const symbol = symbols[below(random, symbols.length)];
    return [
      symbol,
      below(random, symbol.kind === 'weight' ? symbol.ranks : 2 ** symbol.payloadBits),
    ];
  };
  const codewords = (): Codeword[] =>
    isSamplesCode(code)
      ? sampleCodewords(code, random, below(random, 12 + 2 * code.profile.channels))
      : span(0, below(random, 12)).map(codeword);
  return span(1, count).map(() => frameOf(code, codewords(), below(random, 2 ** code.tailBits)));
}

/** Garbage, and frames that are cut, have a bit flipped, or are followed by more than padding. */
export function damagedFrames(code: FittedCode, count = 12): Uint8Array[] {
  const random = seededRandom(count);
  const good = mixedFrames(code, count);
  const damaged = good.flatMap((frame, index) => [
    ...span(0, frame.length - 1).map((length) => frame.slice(0, length)),
    ...span(index < 3 ? 0 : Math.max(0, 8 * frame.length - 24), 8 * frame.length - 1).map((bit) =>
      flipped(frame, bit),
    ),
    ...span(0, 11).map((gap) =>
      concatBytes([frame, padding(random, gap), flipped(padding(random, 1 + (gap % 3)), gap % 8)]),
    ),
    concatBytes([frame, frame]),
    concatBytes([padding(random, 1), frame]),
    ...span(1, 10).map((seed) => randomBits(random, below(random, 24), (seed % 5) / 4)),
  ]);
  return damaged.flatMap((frame, index) => [frame, good[index % good.length]]);
}

export async function expectStatedLatency({ device }: Decoder): Promise<void> {
  expect(await checkLatency(device)).toEqual({ latency: device.top.latency });
}

/** As from a flash: the frame comes out though tlast stays low, however long the padding goes on. */
export async function expectEndWithoutTlast({ options, code, device }: Decoder): Promise<void> {
  const run = async (frames: ShapedFrame[], traffic = {}): Promise<[string, boolean][]> =>
    (await driveFrames(device.simulator, device.top, frames, traffic)).map(({ bytes, flagged }) => [
      flagged ? '' : hex(bytes),
      flagged,
    ]);
  const padded = (frame: Uint8Array, beats: number, byte = 0xff): Uint8Array => {
    const bytes = (Math.ceil(frame.length / options.codeBytes) + beats) * options.codeBytes;
    return new Uint8Array(bytes).fill(byte).map((pad, at) => frame[at] ?? pad);
  };
  const data = dataFor(code.profile, 1, 41);
  const frame = encodePlainFrame(code, data);
  const [good, bad] = [
    [hex(data), false],
    ['', true],
  ];
  const long = 3 * TLAST_PATIENCE;
  const junk = (bytes: Uint8Array): Uint8Array => bytes.with(-1, 0x5a);
  const broken = flipped(frame, 0);
  for (const traffic of [{}, STALLS]) {
    for (const bytes of [padded(frame, 16), padded(frame, long), padded(frame, long, 0)]) {
      expect(await run([{ bytes, open: true, outputs: 1 }], traffic)).toEqual([good]);
    }
    expect(await run([{ bytes: padded(broken, 16), open: true, outputs: 1 }], traffic)).toEqual([
      bad,
    ]);
    // When tlast does come, the next frame is read, and no junk before it has gone unreported.
    const frames = [
      { bytes: padded(frame, long), outputs: 1 },
      { bytes: junk(padded(frame, long)), outputs: 2 },
      { bytes: junk(padded(broken, long)), outputs: 1 },
      { bytes: frame },
    ];
    expect(await run(frames, traffic)).toEqual([good, good, bad, bad, good]);
  }
  // Junk at any clock around the closing flags the frame, or one after it.
  for (const beats of span(TLAST_PATIENCE - 4, TLAST_PATIENCE + 16)) {
    const outputs = await run([{ bytes: junk(padded(frame, beats)), outputs: 'any' }]);
    expect([[bad], [good, bad]]).toContainEqual(outputs);
  }
}

/** Latency; every symbol; short frames with and without padding in any traffic; damaged frames. */
export async function expectSoundDecoder(decoder: Decoder): Promise<void> {
  const { options, code, device } = decoder;
  const random = seededRandom(options.dataBytes);
  await expectStatedLatency(decoder);
  const long = encodePlainFrame(code, dataFor(code.profile, 1, 20_001));
  await expectModel(device, [...edgeFrames(code), long], STALLS);

  const short = [
    ...framesOfEveryLength(3 * code.unitBytes + 2 * Math.max(options.dataBytes, 4)).map((data) =>
      encodePlainFrame(code, narrowed(code.profile, data)),
    ),
    ...mixedFrames(code, 100).map((frame, at) => concatBytes([frame, padding(random, at % 13)])),
  ];
  await expectModelInAnyTraffic(device, short);

  const damaged = damagedFrames(code);
  const outputs = await expectModel(device, damaged);
  expect(outputs.filter(({ flagged }) => flagged).length).toBeGreaterThan(damaged.length / 4);
  await expectModel(device, damaged, STALLS);
}
