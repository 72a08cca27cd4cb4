// compress and decompress with version-2 profiles, and the library's calls for the same.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import {
  compress,
  compressStream,
  decodeFrame,
  decompress,
  decompressStream,
  encodeFrame,
  salvagePackets,
} from '../../index.js';
import { span } from '../../model/arithmetic.js';
import { binomix, expectRefusal, scratchFolder } from '../support/cli.js';
import { bitsProfile, dataFor, LEAN, samplesProfile } from '../support/fitted.js';
import { hex } from '../support/schemes.js';

const data = dataFor(LEAN, 5, 1001);
const RAW = ['--raw', '--profile', 'lean'];
const PACKETS = [...RAW, '--packet', '256'];
const inPackets = { profile: LEAN, packet: 256 };

async function run(command: string, flags: string[], input: Uint8Array) {
  const folder = scratchFolder();
  const [from, to] = [join(folder, 'in'), join(folder, 'out')];
  writeFileSync(from, input);
  const result = await binomix([command, ...flags, from, '-o', to]);
  return { ...result, output: existsSync(to) ? readFileSync(to) : undefined };
}

describe('a version-2 container', () => {
  const profiles = [LEAN, bitsProfile(1, { n: 32, taps: [1, 500] }), samplesProfile(1)];

  it('carries its profile, and may be joined to others of any kind, and padded', () => {
    const containers = [...profiles.map((profile) => compress(data, { profile })), compress(data)];
    const joined = Buffer.concat(containers.flatMap((each, at) => [each, Buffer.alloc(at, 0xff)]));
    expect(hex(decompress(joined))).toBe(hex(data).repeat(4));
  });

  it('is refused when cut anywhere, or with any byte changed', () => {
    const container = compress(data.subarray(0, 201), { profile: profiles[1] });
    for (const at of span(0, container.length - 1)) {
      expect(() => decompress(container.subarray(0, at))).toThrow(/container/);
      expect(() => decompress(container.with(at, container[at] ^ 0x80))).toThrow(/container/);
    }
  });

  it('comes from the command line as from the library, whatever the architecture', async () => {
    const packed = await run('compress', ['--profile', 'lean', '--arch', 'skip'], data);
    expect(hex(packed.output)).toBe(hex(compress(data, { profile: LEAN })));
    expect(hex((await run('decompress', [], packed.output)).output)).toBe(hex(data));
  });
});

describe('bare version-2 frames', () => {
  const frame = encodeFrame(data, { profile: LEAN });

  it('decode one after another, with padding', async () => {
    const joined = Buffer.concat([frame, frame, Buffer.alloc(9), frame, Buffer.alloc(99, 0xff)]);
    const result = await run('decompress', RAW, joined);
    expect([hex(result.output), result.stderr]).toEqual([hex(data).repeat(3), '']);
    expect(hex(decodeFrame(joined, { profile: LEAN }))).toBe(hex(data).repeat(3));
  });

  it('leave no output when one is cut, or holds more than --max-bytes', async () => {
    const cut = await run('decompress', RAW, Buffer.concat([frame, frame.subarray(0, -1)]));
    expectRefusal(cut, 1, /cut short \(after one whole frame\).*read as lean, n = 16/);
    const long = await run('decompress', [...RAW, '--max-bytes', '1000'], frame);
    expectRefusal(long, 1, /more than 1000 bytes.*--max-bytes/);
    expect([cut.output, long.output]).toEqual([undefined, undefined]);
  });
});

describe('packets', () => {
  const packets = encodeFrame(data, inPackets);
  const damaged = packets.with(packets.length - 9, packets.at(-9) ^ 4);

  it('come from the command line as from the library', async () => {
    expect(hex((await run('compress', PACKETS, data)).output)).toBe(hex(packets));
    const whole = await run('decompress', [...PACKETS, '--salvage'], packets);
    expect([hex(whole.output), whole.exitCode, whole.stderr]).toEqual([hex(data), 0, '']);
  });

  it('are refused with a bad one, unless salvaged', async () => {
    const refused = await run('decompress', PACKETS, damaged);
    expectRefusal(refused, 1, /packet 3, at byte \d+ .* is bad.*--salvage/);
    expect(refused.output).toBeUndefined();
    const salvaged = await run('decompress', [...PACKETS, '--salvage'], damaged);
    expect([hex(salvaged.output), salvaged.exitCode]).toEqual([hex(data.subarray(0, 768)), 1]);
    expect(salvaged.stderr).toMatch(/^binomix: at byte 768 of the data: packet 3 is lost/);
    expect(salvagePackets(damaged, inPackets).losses).toMatchObject([{ dataOffset: 768 }]);
  });

  it('keep their places with --fill', async () => {
    const late = packets.subarray(5);
    const filled = 'ee'.repeat(256) + hex(data.subarray(256));
    const result = await run('decompress', [...PACKETS, '--salvage', '--fill', 'EE'], late);
    expect([hex(result.output), result.exitCode]).toEqual([filled, 1]);
    expect(hex(salvagePackets(late, { ...inPackets, fill: 0xee }).data)).toBe(filled);
  });

  it('are not salvaged under too small a --packet', async () => {
    const result = await run('decompress', [...RAW, '--packet', '240', '--salvage'], packets);
    expectRefusal(result, 1, /--packet 240 is too small.*give --packet 256/);
    expect(result.output).toBeUndefined();
  });

  it('stream through the library, which refuses or salvages', async () => {
    const restored = async (bytes: Uint8Array, options = {}) => {
      const source = [new Uint8Array(0), ...Array.from(bytes, (byte) => Uint8Array.of(byte))];
      return hex(await buffer(decompressStream(source, { ...inPackets, ...options })));
    };
    expect(await restored(packets)).toBe(hex(data));
    expect(await restored(await buffer(compressStream([data], inPackets)))).toBe(hex(data));
    await expect(restored(damaged)).rejects.toThrow(/packet 3, .* is bad/);
    await expect(restored(packets, { maxBytes: 1000 })).rejects.toThrow(/more than 1000/);
    const losses = [];
    expect(
      await restored(damaged.subarray(1), { onLoss: (loss) => losses.push(loss), fill: 0 }),
    ).toBe('00'.repeat(256) + hex(data.subarray(256, 768)));
    expect(losses).toMatchObject([{ kind: 'missing' }, { kind: 'junk', dataOffset: 768 }]);
    expect(() => decompressStream([], { ...inPackets, fill: 0 })).toThrow(
      /needs the option onLoss/,
    );
    expect(() => decompressStream([], { onLoss: () => {} })).toThrow(/needs the option packet/);
  });

  it('are refused without --packet, which the message names', async () => {
    expectRefusal(await run('decompress', RAW, packets), 1, /with its --packet/);
  });

  it('may start at any number, with a warning', async () => {
    const late = packets.subarray(encodeFrame(data.subarray(0, 256), inPackets).length);
    const result = await run('decompress', PACKETS, late);
    expect(hex(result.output)).toBe(hex(data.subarray(256)));
    expect(result.stderr).toMatch(/warning: .* starts at packet 1/);
  });

  it.each([
    [['--raw', '--packet', '256'], /--packet needs a version-2 profile/],
    [[...RAW, '--packet', '16777217'], /--packet must be .* 1 to 16777216/],
    [[...RAW, '--salvage'], /--salvage is for packets/],
    [[...PACKETS, '--fill', '00'], /--fill .* --salvage/],
    [[...PACKETS, '--salvage', '--fill', '100'], /one byte in hex/],
  ])('refuse %j', async (flags, message) => {
    expectRefusal(await run('decompress', flags, packets), 2, message);
  });
});
