// What every integer core must do. The test suite runs this on a few cores, the sweep on many.
import { beforeAll, describe, expect, test } from 'vitest';
import { integerCore } from '../../../gen/delimiter/core.js';
import { generate } from '../../../gen/generate.js';
import { span } from '../../../model/arithmetic.js';
import { concatBytes } from '../../../model/bits/streams.js';
import { zipfValues } from '../../../model/delimiter/zipf.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { checkLatency } from '../../../sim/compare.js';
import { buildDevice } from '../../../sim/device.js';
import { flipEachBit, flipSample } from '../../../sim/integers/integer-flips.js';
import { lanesOfValues, valuesOfLanes } from '../../../sim/integers/integer-lanes.js';
import { bytesOf } from '../../model/delimiter/support.js';
import { expectCleanLint, expectModel, expectModelInAnyTraffic } from '../../support/rtl.js';
import vectors from '../../vectors/delimiter.json';

/** The clocks that a frame took, less the time that any frame spends in the pipeline. */
export function busyClocks({ top }, [output]) {
  return output.lastOutputClock - output.firstInputClock - top.latency + 1;
}

/**
 * For each table row that a frame can reach: a frame that ends on it, and one that goes on to a
 * delimiter, which brings out the value that the row leaves open.
 */
export function framesForEveryRow(code) {
  const ones = '1'.repeat(code.delimiters.shortest);
  // An R row adds to a word only once a delimiter has opened one.
  const opening = [...bytesOf(code.closing && `0${ones}`.padStart(8, `0${ones}0`.repeat(8)))];
  const stateAfter = (bytes) =>
    bytes.reduce((state, byte) => code.byteTable.rows[256 * state + byte].next, 0);
  const prefixes = new Map([[stateAfter(opening), opening]]);
  for (const prefix of prefixes.values()) {
    for (const byte of span(0, 255)) {
      const state = stateAfter([...prefix, byte]);
      if (!prefixes.has(state)) prefixes.set(state, [...prefix, byte]);
    }
  }
  expect(prefixes.size).toBe(code.automaton.stateNames.length);
  const closing = bytesOf(`0${ones}0`);
  return [...prefixes.values()].flatMap((prefix) =>
    span(0, 255).flatMap((byte) => [
      Uint8Array.of(...prefix, byte),
      Uint8Array.of(...prefix, byte, ...closing),
    ]),
  );
}

export function describeIntegerCore(options) {
  const { code, valueBits, lanes, laneBytes, codeBytes } = integerCore(options);
  const core = generate(options);
  const maxValue = 2 ** valueBits - 1;
  const random = seededRandom(valueBits + lanes);
  const below = (limit: number) => Math.floor(random() * limit);
  const anyValue = () => code.minValue + below(2 ** (1 + below(valueBits)) - 1);
  const onLanes = (values) => lanesOfValues(values, laneBytes);
  const zipf = (count) => zipfValues(random, count, Math.min(100_000, maxValue), code.minValue);

  // Each power of two, each run of ones at each place, and the first R word of each length.
  const runs = span(1, valueBits).flatMap((ones) =>
    span(0, valueBits - ones).flatMap((shift) => {
      const run = (2 ** ones - 1) * 2 ** shift;
      return [run, (run | (2 ** (valueBits - 1))) >>> 0, maxValue - run];
    }),
  );
  const firsts = (code.levels ?? []).flatMap(({ branches }) => branches.map(({ first }) => first));
  const repeats = ['110', '10', '1110', '111110', '11011110'].map((period) =>
    parseInt('1'.padEnd(valueBits, period), 2),
  );
  const edges = [...runs, ...repeats, ...firsts.flatMap((first) => [first - 1, first])].filter(
    (value) => value >= code.minValue && value <= maxValue,
  );
  const shortLists = span(0, 3 * lanes + 2 * codeBytes + 8).flatMap((count) => [
    [],
    Array.from({ length: count }, anyValue),
    Array.from({ length: count }, () => code.minValue + below(3)),
  ]);

  describe(core.manifest.command, () => {
    let encoder, decoder;
    beforeAll(async () => {
      encoder = await buildDevice(core, 'encoder');
      decoder = await buildDevice(core, 'decoder');
    });

    async function expectRoundTrip(lists) {
      const coded = await expectModel(encoder, lists.map(onLanes));
      const frames = coded.map(({ bytes }) => bytes);
      const restored = await expectModel(decoder, frames);
      expect(restored.map(({ bytes }) => [...valuesOfLanes(bytes, laneBytes)])).toEqual(lists);
      expect([...coded, ...restored].some(({ flagged }) => flagged)).toBe(false);
      return frames;
    }

    test('is clean Verilog', () => expectCleanLint(core));

    test('has the latency that its manifest states', async () => {
      for (const device of [encoder, decoder]) {
        expect(await checkLatency(device)).toEqual({ latency: device.top.latency });
      }
    });

    for (const { first, words } of vectors.codewords.filter((entry) => entry.code === code.name)) {
      test('writes and reads the published codewords', async () => {
        const [frame] = await expectRoundTrip([span(first, first + words.length - 1)]);
        expect(frame).toEqual(bytesOf(words.join('') + code.closing));
      });
    }

    test('carries small values, edge cases and random values', async () => {
      const small = span(code.minValue, Math.min(maxValue, 4095));
      await expectRoundTrip([small, edges, Array.from({ length: 3000 }, anyValue)]);
    });

    test('reads every row of its table', () => expectModel(decoder, framesForEveryRow(code)));

    test('encodes short, empty and bad frames in any traffic', async () => {
      const pastRange = 8 * laneBytes > valueBits ? [2 ** valueBits, 2 ** valueBits + 5] : [];
      const bad = [...(code.minValue > 0 ? [0] : []), ...pastRange]
        .flatMap((value) => [[value], [value, 7], [7, value], [7, value, value, 9]])
        .map(onLanes);
      if (laneBytes > 1) bad.push(onLanes([5]).subarray(1), onLanes([5, 6]).subarray(0, -1));
      for (const { flagged } of await expectModel(encoder, bad)) expect(flagged).toBe(true);
      const mixed = bad.flatMap((frame) => [frame, onLanes([3])]);
      await expectModelInAnyTraffic(encoder, [...mixed, ...shortLists.map(onLanes)]);
    });

    test('flags a bad stream, and goes on from the next delimiter', async () => {
      const word = (value) => code.codeword(value);
      const between = (bits) => bytesOf(word(5) + bits + word(6) + word(7) + code.closing);
      const tooLarge = [maxValue + 1, 2 * maxValue + 2, 2 * maxValue + 7, 2 ** 45 + 1]
        .filter((value) => code.holds(value))
        .map(word);
      const [opening, closing] = code.closing ? [word(0), ''] : ['', `0${word(1)}`];
      const endless = ['0', '1'].map((bit) => `${opening}0${bit.repeat(5000)}${closing}`);
      // A long run of ones is a word of its own in an open-ended code, so only its flag is checked.
      const frames = [...tooLarge, ...endless.slice(0, code.delimiters.openEnded ? 1 : 2)];
      for (const { bytes, flagged } of await expectModel(decoder, frames.map(between))) {
        expect([[...valuesOfLanes(bytes, laneBytes)], flagged]).toEqual([[5, 6, 7], true]);
      }
      const runs = [0, 255].map((byte) => new Uint8Array(2000).fill(byte));
      const outputs = await expectModel(decoder, [...runs, between(endless[1])]);
      expect(outputs.map(({ flagged }) => flagged)).toEqual([true, true, true]);
    });

    test('decodes short, empty, cut and garbage frames in any traffic', async () => {
      const good = shortLists.map((values) => code.encodeFrame(values));
      const whole = code.encodeFrame([maxValue, 2, 2 ** (valueBits - 1), ...zipf(8)]);
      const cut = span(0, whole.length).flatMap((at) => [whole.slice(0, at), whole.slice(at)]);
      const padded = concatBytes([whole, Uint8Array.of(0)]);
      const garbage = span(0, 149).map((index) =>
        randomBits(random, below(24), [0.15, 0.5, 0.8][index % 3]),
      );
      const bad = [...cut, padded, ...garbage].flatMap((frame) => [frame, good[7]]);
      await expectModelInAnyTraffic(decoder, [...good, ...bad]);
    });

    test('loses at most three values to a flipped bit, all next to it', async () => {
      const flips = await flipEachBit(decoder, code, flipSample(code, 30, 255).slice(0, 130));
      for (const { hit, intactBefore, lost, wrong } of flips) {
        expect(lost).toBeLessThanOrEqual(3);
        expect(wrong).toBeLessThanOrEqual(3);
        expect(intactBefore).toBeGreaterThanOrEqual(hit - 2);
      }
    });

    test('decodes a code byte a clock, past 64 KiB', async () => {
      const anyInput = lanes >= code.byteTable.valuesPerByte;
      const frame = code.encodeFrame(zipf(70_000));
      const clocks = busyClocks(decoder, await expectModel(decoder, [frame]));
      // Narrow values are shorter than a byte, and then one lane is what limits the rate.
      const limit = Math.max(frame.length, 70_000 / lanes);
      expect(limit / clocks).toBeGreaterThan(anyInput ? 0.9999 : valueBits > 16 ? 0.95 : 0.85);
      if (!anyInput) return;
      const densest = code.encodeFrame(Array(9000).fill(code.minValue));
      for (const input of [densest, randomBits(random, 3000, 0.6)]) {
        const busy = busyClocks(decoder, await expectModel(decoder, [input]));
        expect(busy).toBeLessThanOrEqual(input.length + 1);
      }
    });

    test('encodes a value a clock when the codewords fit the bus', async () => {
      const fitting = [...edges, ...zipf(5000)].filter((v) => code.length(v) <= 8 * codeBytes);
      const values = fitting.length > 0 ? fitting : [code.minValue];
      const busy = busyClocks(encoder, await expectModel(encoder, [onLanes(values)]));
      expect(busy).toBeLessThanOrEqual(values.length + code.length(code.minValue) / 4 + 2);
    });
  });
}
