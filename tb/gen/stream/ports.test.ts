// The tkeep and reset rules, by example. `expectModelInAnyTraffic` tries them at random on every core.
import { describe, expect, it } from 'vitest';
import { SIDES } from '../../../gen/design.js';
import { generate } from '../../../gen/generate.js';
import type { CoreOptions } from '../../../gen/options.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { buildDevice, type Device } from '../../../sim/device.js';
import { driveFrames, type ShapedFrame } from '../../../sim/drive.js';
import { simulate } from '../../../sim/simulate.js';
import { withFault } from '../../support/faults.js';
import { expectModel, expectModelInAnyTraffic } from '../../support/rtl.js';

const hex = (digits: string): Uint8Array => new Uint8Array(Buffer.from(digits, 'hex'));
const DATA = hex('0102030405060708');

const BUSES = { dataBytes: 4, codeBytes: 4 };
const SERIAL: CoreOptions = { method: 'bv', n: 8, arch: 'serial', ...BUSES };
const LANES: CoreOptions = { code: 'D2', valueBits: 16, lanes: 2, codeBytes: 4 };
const TOLERANT = { anyKeep: true, resetLow: true };
const PARALLEL: CoreOptions = { method: 'bg', n: 32, dataBytes: 4, codeBytes: 3, ...TOLERANT };

/** The tkeep of each beat, for the eight bytes of DATA. */
const REGULAR = {
  'an empty beat inside a frame': [0b1111, 0b0000, 0b1111],
  'empty beats before a frame': [0b0000, 0b0000, 0b1111, 0b1111],
  'an empty last beat after full ones': [0b1111, 0b1111, 0b0000],
};
const IRREGULAR = {
  'a short beat inside a frame': [0b0011, 0b1111, 0b0011],
  'a hole inside a frame': [0b1011, 0b1111, 0b0001],
  'a beat without lane 0 inside a frame': [0b1111, 0b0110, 0b0011],
  'a short beat before an empty last one': [0b1111, 0b0011, 0b0011, 0b0000],
  '1100 on the last beat': [0b0011, 0b1111, 0b1100],
};

const send = ({ simulator, top }: Device, frames: (ShapedFrame | Uint8Array)[], traffic = {}) =>
  driveFrames(simulator, top, frames, traffic);

describe.each<[string, CoreOptions]>([
  ['be32', {}],
  ['a serial core', SERIAL],
  ['D2', { code: 'D2' }],
  ['D2 with two lanes', LANES],
])('the encoder of %s', (_, options) => {
  const encoder = () => buildDevice(generate(options), 'encoder');

  it.each(Object.entries(REGULAR))('loses and adds nothing with %s', async (_, keeps) => {
    const device = await encoder();
    const [{ bytes, flagged }] = await send(device, [{ bytes: DATA, keeps }]);
    expect(flagged).toBe(false);
    expect(device.subject.expected('decoder', bytes)).toEqual({ bytes: DATA, flagged: false });
  });

  it.each([
    ...Object.entries(IRREGULAR).map(([what, keeps]) => [what, { bytes: DATA, keeps }] as const),
    ['1100 after a full beat', { bytes: DATA.slice(0, 6), keeps: [0b1111, 0b1100] }] as const,
    ['1100 as the only beat', { bytes: DATA.slice(0, 2), keeps: [0b1100] }] as const,
  ])('flags only the frame with %s, of several in flight', async (_, bad) => {
    const device = await encoder();
    const good = device.subject.expected('encoder', DATA).bytes;
    const none = new Uint8Array(0);
    for (const traffic of [{}, { holdLastBeat: 100 }]) {
      const outputs = await send(device, [none, DATA, bad, DATA, none, bad, bad, none], traffic);
      expect(outputs.map(({ flagged }) => Number(flagged))).toEqual([0, 0, 1, 0, 0, 1, 1, 0]);
      expect([outputs[1].bytes, outputs[3].bytes]).toEqual([good, good]);
    }
  });
});

/** Short frames for one side, with data that every core here can code. */
function framesFor({ side, subject }: Device): Uint8Array[] {
  const random = seededRandom(5);
  const data = [0, 2, 4, 6, 8, 14, 40].map((length) => randomBits(random, length, 0.4));
  return side === 'encoder' ? data : data.map((frame) => subject.expected('encoder', frame).bytes);
}

describe.each(SIDES)('the %s', (side) => {
  it.each<[string, CoreOptions]>([
    ['a serial core', SERIAL],
    ['D2 with two lanes', LANES],
  ])('of %s keeps the rules in any traffic', async (_, options) => {
    const device = await buildDevice(generate(options), side);
    await expectModelInAnyTraffic(device, framesFor(device));
  });

  describe.each<[string, CoreOptions]>([
    ['a parallel core', PARALLEL],
    ['a serial core', { ...SERIAL, ...TOLERANT }],
    ['D2 with two lanes', { ...LANES, ...TOLERANT }],
  ])('of %s with --any-keep and --reset-low', (_, options) => {
    it('takes the kept bytes as the data, in any traffic', async () => {
      const device = await buildDevice(generate(options), side);
      await expectModelInAnyTraffic(device, framesFor(device));
      await expectModel(device, framesFor(device), { scatter: 1, inputStall: 0.2 });
      if (side === 'decoder') return;
      const patterns = Object.values({ ...REGULAR, ...IRREGULAR });
      const outputs = await send(
        device,
        patterns.map((keeps) => ({ bytes: DATA, keeps })),
      );
      for (const { bytes, flagged } of outputs) {
        expect([device.subject.expected('decoder', bytes).bytes, flagged]).toEqual([DATA, false]);
      }
    });
  });
});

describe('--any-keep', () => {
  it('takes a full beat on every clock, and adds only the latency that it states', async () => {
    const core = generate(PARALLEL);
    const [encoder, decoder] = await simulate(core, new Uint8Array(4000));
    expect([encoder.mismatch, decoder.mismatch]).toEqual([null, null]);
    expect(encoder.clocks).toBeLessThan(4000 / 4 + 30);
  });

  it('joins the halves of an integer from two beats, and flags one that stays cut', async () => {
    const device = await buildDevice(generate({ ...LANES, ...TOLERANT }), 'encoder');
    const [joined, cut] = await send(device, [
      { bytes: hex('0102'), keeps: [0b1000, 0b0010] },
      { bytes: hex('010203'), keeps: [0b1000, 0b0110] },
    ]);
    const { bytes } = device.subject.expected('encoder', hex('0102'));
    expect([joined.bytes, joined.flagged]).toEqual([bytes, false]);
    expect([cut.bytes, cut.flagged]).toEqual([bytes, true]);
  });
});

describe('--reset-low', () => {
  const core = generate({ n: 8, resetLow: true, anyKeep: false });

  it('gives rst_n to the two stream cores alone', () => {
    const withPort = Object.keys(core.files).filter((file) => /\brst_n\b/.test(core.files[file]));
    expect(withPort.sort()).toEqual(['be8.md', 'be8_bench.vt', 'be8_decoder.v', 'be8_encoder.v']);
    expect(core.files['be8_encoder.v']).not.toMatch(/input +wire +rst,/);
  });

  it('is in the manifest and its command, where an option that is off is not', () => {
    expect(core.manifest.options).toHaveProperty('resetLow', true);
    expect(core.manifest.options).not.toHaveProperty('anyKeep');
    expect(core.manifest.command).toMatch(/ --code-bytes 1 --reset-low --name be8 -o \.$/);
  });

  it.each(['resetLow', 'anyKeep'])('refuses %s where there is no stream core', (option) => {
    expect(() => generate({ method: 'e', n: 8, k: 2, [option]: true })).toThrow(
      /is for stream cores/,
    );
  });
});

it('a plain simulation finds a core that takes an empty beat for data', async () => {
  const core = generate({ method: 'bg', n: 2, dataBytes: 2 });
  const files = withFault(core.files, 'data_input', ' && (s_axis_tkeep[0] || s_axis_tlast)', '');
  const [encoder, decoder] = await simulate({ ...core, files }, DATA);
  expect(encoder.mismatch).toMatch(/^with empty beats and resets, frame \d/);
  expect(decoder.mismatch).toBeNull();
});
