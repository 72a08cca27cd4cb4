// What every core with --delta or --signed must do. The suite runs this on a few, the sweep on many.
import { beforeAll, describe, expect, test } from 'vitest';
import { integerCore } from '../../../gen/delimiter/core.js';
import { generate } from '../../../gen/generate.js';
import { decodeBigIntegers, encodeIntegers } from '../../../index.js';
import { span } from '../../../model/arithmetic.js';
import { valueRange } from '../../../model/delimiter/mapping/mapping.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { checkLatency } from '../../../sim/compare.js';
import { buildDevice } from '../../../sim/device.js';
import { lanesOfValues, valuesOfLanes } from '../../../sim/integers/integer-lanes.js';
import { expectCleanLint, expectModel, expectModelInAnyTraffic } from '../../support/rtl.js';
import { busyClocks } from './checks.js';

export function describeMappedCore(options, lint = { yosys: true }) {
  const { code, valueBits, lanes, laneBytes, delta, signed } = integerCore(options);
  const core = generate(options);
  const [min, max] = Object.values(valueRange({ signed, valueBits })).map(BigInt);
  const random = seededRandom(valueBits + lanes);
  const below = (limit: number) => Math.floor(random() * limit);
  const anyBits = (bits: number) =>
    BigInt.asUintN(bits, (BigInt(below(2 ** 32)) << 32n) | BigInt(below(2 ** 32)));
  const inRange = (value: bigint) => value >= min && value <= max;
  const ordered = (values: bigint[]) => (signed ? values : [...BigUint64Array.from(values).sort()]);
  const onLanes = (values) => lanesOfValues(values, laneBytes);
  const offLanes = ({ bytes }) => Array.from(valuesOfLanes(bytes, laneBytes, signed), BigInt);

  /** Steps of up to `bits` bits, tiny ones among them, so that bytes complete several values. */
  function walk(count: number, bits: number, start = 0n): bigint[] {
    let value = start;
    return span(1, count).map(() => {
      const step = anyBits(below(2) * below(bits + 1)) * (signed && below(2) ? -1n : 1n);
      const next = delta ? value + step : step;
      return inRange(next) ? (value = next) : value;
    });
  }

  // Each power of two and its neighbours: as a first value, and as a jump from and to either end.
  const edges = span(0, valueBits)
    .flatMap((bit) => [-1n, 0n, 1n].map((nudge) => (1n << BigInt(bit)) + nudge))
    .flatMap((size) => [[size], [-size], [min, min + size, max], [max, max - size, min]])
    .filter((values) => values.every(inRange))
    .map(ordered);
  const shortLists = span(0, 3 * lanes + 8).flatMap((count) => [
    [],
    walk(count, valueBits),
    walk(count, 2, max / 3n),
  ]);

  describe(core.manifest.command, () => {
    let encoder, decoder;
    beforeAll(async () => {
      encoder = await buildDevice(core, 'encoder');
      decoder = await buildDevice(core, 'decoder');
    });

    test('is clean Verilog', () => expectCleanLint(core, lint));

    test('has the latency that its manifest states', async () => {
      for (const device of [encoder, decoder]) {
        expect(await checkLatency(device)).toEqual({ latency: device.top.latency });
      }
    });

    test("writes the host's frames and restores them, with full-scale jumps", async () => {
      const lists = [...edges, ...[4, valueBits - 6, valueBits].map((bits) => walk(500, bits))];
      const coded = await expectModel(encoder, lists.map(onLanes));
      const frames = coded.map(({ bytes }) => bytes);
      const restored = await expectModel(decoder, frames);
      expect(restored.map(offLanes)).toEqual(lists);
      expect([...decodeBigIntegers(frames.at(-1), code.name, options)]).toEqual(lists.at(-1));
      expect([...coded, ...restored].some(({ flagged }) => flagged)).toBe(false);
    });

    test('leaves out and flags what it cannot code, in any traffic', async () => {
      const spare = 8 * laneBytes > valueBits ? [max + 1n, min - 1n] : [];
      const falling = signed ? [] : [0n, max / 2n - 1n, max / 4n + 2n];
      const good = [max / 2n, max / 2n + 1n];
      const bad = [...spare, ...falling].map((value) => onLanes([good[0], value, value, good[1]]));
      if (laneBytes > 1) bad.push(onLanes([...good, max]).subarray(0, -1));
      const rest = encodeIntegers(good, code.name, options);
      for (const output of await expectModel(encoder, bad)) {
        expect([[...output.bytes], output.flagged]).toEqual([[...rest], true]);
      }
      const mixed = bad.flatMap((frame) => [frame, onLanes([3])]);
      await expectModelInAnyTraffic(encoder, [...mixed, ...shortLists.map(onLanes)]);
    });

    test('decodes short, cut and garbage frames, and sums out of range, in any traffic', async () => {
      const word = (piece) => Math.min(code.maxValue, piece + code.minValue);
      const top = 2 ** Math.min(valueBits, 33);
      const marks = [2 ** 33, 2 ** 33 + 2 ** 32 - 1, 2 ** 33 + 2 ** 32, 2 ** 34, 2 ** 40];
      const highs = [0, 1, 2].map((more) => Math.ceil(2 ** (valueBits - 33 + more)) - 1);
      const pieces = [0, 0, 0, 1, 1, 2, 3, 4, top - 2, top - 1, top, ...marks, ...marks, ...highs];
      const anyPieces = span(0, 399).map(() =>
        code.encodeFrame(span(0, below(6)).map(() => word(pieces[below(pieces.length)]))),
      );
      // Small steps across each end of the range, which then falls in every place of a byte.
      const frameOf = (values) => encodeIntegers(values, code.name, options);
      const steps = span(0, 39).map((index) => {
        const start = code.decodeFrame(frameOf([signed && index % 2 ? min + 2n : max - 2n]));
        return code.encodeFrame([...start, ...span(0, 11).map(() => word(below(3)))]);
      });
      const whole = frameOf(ordered([max, 2n, max / 2n, 3n]));
      const cut = span(0, whole.length).flatMap((at) => [whole.slice(0, at), whole.slice(at)]);
      const garbage = span(0, 59).map((index) =>
        randomBits(random, below(24), [0.15, 0.5, 0.8][index % 3]),
      );
      const frames = [...shortLists.map(frameOf), ...anyPieces, ...steps, ...cut, ...garbage];
      await expectModelInAnyTraffic(decoder, frames);
    });

    test('takes a value a clock, and with enough lanes a code byte a clock', async () => {
      const values = Array(2000).fill(0);
      const coded = await expectModel(encoder, [onLanes(values)]);
      const { bytes } = coded[0];
      const clocks = Math.max(values.length, bytes.length / options.codeBytes || bytes.length);
      expect(busyClocks(encoder, coded)).toBeLessThanOrEqual(clocks + 4);
      const limit = lanes >= code.byteTable.valuesPerByte ? bytes.length : clocks;
      expect(busyClocks(decoder, await expectModel(decoder, [bytes]))).toBeLessThanOrEqual(
        limit + 4,
      );
    });
  });
}
