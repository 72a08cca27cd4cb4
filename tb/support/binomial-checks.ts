// The checks that every binomial core gets, whatever its method, buses and architecture.
import { expect } from 'vitest';
import { generate } from '../../gen/generate.js';
import { binomialScheme } from '../../gen/options.js';
import { lowMask, span } from '../../model/arithmetic.js';
import { encodeFrame } from '../../model/binomial/coders.js';
import { RUN_CLASSES } from '../../model/binomial/profile.js';
import { schemeTable } from '../../model/binomial/scheme.js';
import { seededRandom } from '../../model/random.js';
import { packRecords, unpackRecords } from '../../sim/block/block-records.js';
import { checkLatency } from '../../sim/compare.js';
import { buildDevice } from '../../sim/device.js';
import {
  blocksOfEveryWeight,
  blocksToBytes,
  damagedFrames,
  framesOfEveryLength,
} from './binomial-frames.js';
import { expectModel, expectModelInAnyTraffic } from './rtl.js';

/** A core with its code table and both its devices. */
export async function buildCore(options, build = {}) {
  const core = generate(options);
  const table = schemeTable(binomialScheme(options));
  const encoder = await buildDevice(core, 'encoder', build);
  const decoder = await buildDevice(core, 'decoder', build);
  return { core, table, encoder, decoder };
}

/** A profile with headers of mixed lengths, and some header values left unused. */
export function testProfile(n: number, xorDistance: number) {
  const long = Math.max(6, Math.ceil(Math.log2(n)) + 3);
  return {
    format: 'binomix-profile',
    version: 1,
    n,
    xorDistance,
    runHeaderBits: span(0, RUN_CLASSES - 1).map((runClass) => Math.min(3 + runClass, 7)),
    weightHeaderBits: span(1, n).map((weight) => (weight === 1 ? 2 : weight === n ? 4 : long)),
  };
}

/** Encodes data in the RTL, decodes that in the RTL, and expects the model's bits both ways. */
export async function expectRoundTrip({ encoder, decoder }, frames: Uint8Array[], traffic = {}) {
  const coded = await expectModel(encoder, frames, traffic);
  const restored = await expectModel(
    decoder,
    coded.map(({ bytes }) => bytes),
    traffic,
  );
  restored.forEach(({ bytes }, index) => expect(Buffer.compare(bytes, frames[index])).toBe(0));
  return { coded, restored };
}

async function expectStatedLatency(device) {
  expect(await checkLatency(device)).toEqual({ latency: device.top.latency });
}

/** Latency; every weight; short frames in any traffic; damaged frames. */
export async function expectSoundStreamCore(built) {
  const { core, table, encoder, decoder } = built;
  const { dataBytes, codeBytes } = core.manifest.options;
  await expectStatedLatency(encoder);
  await expectStatedLatency(decoder);
  await expectRoundTrip(built, [blocksToBytes(table.n, blocksOfEveryWeight(table.n))]);

  const short = framesOfEveryLength(
    Math.ceil((3 * table.n) / 8) + 2 * Math.max(dataBytes, codeBytes),
  );
  await expectModelInAnyTraffic(encoder, short);
  await expectModelInAnyTraffic(
    decoder,
    short.map((data) => encodeFrame(table, data)),
  );

  const damaged = damagedFrames(table);
  const outputs = await expectModel(decoder, damaged);
  expect(outputs.filter(({ flagged }) => flagged).length).toBeGreaterThan(damaged.length / 8);
  await expectModel(decoder, damaged, { inputStall: 0.3, outputStall: 0.3, emptyLastBeat: 0.5 });
}

/** For devices built with `blockLevel`: latency; every weight; codewords that no block has. */
export async function expectSoundBlockCore({ core, table, encoder, decoder }) {
  const tops = core.manifest.block;
  const random = seededRandom(table.n);
  const inFrames = (records) =>
    span(0, 7).map((part) =>
      packRecords(
        tops,
        records.filter((_, index) => index % 8 === part),
      ),
    );
  await expectStatedLatency(encoder);
  await expectStatedLatency(decoder);

  const blocks = blocksOfEveryWeight(table.n, 20).map((value) => ({
    value,
    length: 0,
    error: false,
  }));
  await expectModelInAnyTraffic(encoder, inFrames(blocks));

  const coded = encoder.subject.expected('encoder', packRecords(tops, blocks)).bytes;
  const codewords = unpackRecords(tops, coded).filter(({ error }) => !error);
  const pick = (count: number) => Math.floor(random() * count);
  const variants = codewords.flatMap((codeword) => [
    codeword,
    { ...codeword, value: codeword.value | lowMask(tops.codewordBits - codeword.length) },
    { ...codeword, value: codeword.value ^ (1n << BigInt(pick(tops.codewordBits))) },
    { ...codeword, length: pick(2 ** tops.lengthBits) },
    { ...codeword, length: (codeword.length + 1) % 2 ** tops.lengthBits },
  ]);
  await expectModelInAnyTraffic(decoder, inFrames(variants));
}
