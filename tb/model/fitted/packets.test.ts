import { crc32 } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { span } from '../../../model/arithmetic.js';
import { codeWhole } from '../../../model/bits/frame-coder.js';
import { concatBytes } from '../../../model/bits/streams.js';
import { fittedCode } from '../../../model/fitted/kind.js';
import { PacketDecoder } from '../../../model/fitted/packets/decoder.js';
import { PacketEncoder } from '../../../model/fitted/packets/encoder.js';
import { MARKER } from '../../../model/fitted/packets/format.js';
import { PacketSalvager } from '../../../model/fitted/packets/salvage.js';
import { bitsProfile, dataFor, LEAN, samplesProfile } from '../../support/fitted.js';
import { checkSalvage, packetsOf } from '../../support/packet-faults.js';
import { hex } from '../../support/schemes.js';

const code = fittedCode(LEAN);
const data = dataFor(LEAN, 3, 6 * 64);
const packets = [...new PacketEncoder(code, 64).packets(data)];
const stream = (...order: number[]) => concatBytes(order.map((index) => packets[index]));
const decode = (bytes, profile = LEAN, size = 64) =>
  codeWhole(new PacketDecoder(fittedCode(profile), size), bytes);

function salvage(bytes, size = 64, fill = undefined) {
  const losses = [];
  const output = codeWhole(
    new PacketSalvager(code, size, (loss) => losses.push(loss), fill),
    bytes,
  );
  return { output, losses };
}

describe('a packet', () => {
  it('is marker, number, frame, zeros, and the CRC of the profile and all that', () => {
    // Kind, run classes, n, K and taps; then the guess, and the header lengths in four bits each.
    const fields =
      '0' + [...'334455788888234548'].map((bits) => (+bits).toString(2).padStart(4, '0')).join('');
    const lengths = fields.match(/.{1,8}/g).map((octet) => parseInt(octet.padEnd(8, '0'), 2));
    const profile = Buffer.from([0, 12, 16, 4, 0, ...lengths]);
    const body = Buffer.from('c53a0102' + 'bfd6a0' + '00', 'hex');
    const packet = Buffer.from(codeWhole(new PacketEncoder(code, 64, 0x102), new Uint8Array(0)));
    expect(hex(packet.subarray(0, -4))).toBe(hex(body));
    expect(packet.readUInt32LE(8)).toBe(crc32(Buffer.concat([profile, body])));
  });

  it('follows a full one only if there is more data', () => {
    const count = (bytes) => {
      const encoder = new PacketEncoder(code, 64);
      return [...encoder.packets(data.subarray(0, bytes)), ...encoder.finish()].length;
    };
    expect([0, 63, 64, 65, 128].map(count)).toEqual([1, 1, 1, 2, 2]);
  });

  it('decodes alone, and between padding', () => {
    expect(hex(decode(packets[2]))).toBe(hex(data.subarray(128, 192)));
    const padded = packets.flatMap((packet, at) => [
      Uint8Array.of(0xff, 0, 0).slice(at % 4),
      packet,
    ]);
    expect(hex(decode(concatBytes([...padded, new Uint8Array(99)])))).toBe(hex(data));
  });

  it('is refused with any one bit flipped', () => {
    const bytes = stream(0, 1);
    for (const bit of span(0, 8 * bytes.length - 1)) {
      const flipped = bytes.with(bit >>> 3, bytes[bit >>> 3] ^ (1 << (bit % 8)));
      const number = bit < 8 * packets[0].length ? 0 : 1;
      expect(() => decode(flipped)).toThrow(new RegExp(`packet ${number}.* is bad`));
    }
  });

  it('is refused under another profile, even one with the same headers', () => {
    expect(() => decode(stream(0), { ...LEAN, guesses: [1] })).toThrow(/CRC.*check the profile/);
    expect(() => decode(stream(0), LEAN, 62)).toThrow(/more than the 62 bytes/);
  });
});

it.each([
  [stream(0, 1, 3, 4), /^packet 2 is missing.*up to byte 128/],
  [stream(0, 4), /^3 packets from 1 on are missing/],
  [stream(0, 1, 1, 2), /^packet 1 is repeated/],
  [stream(0, 2, 1, 3), /^packet 1 is out of order/],
  [stream(0, 1, 2, 0), /^packet 0 follows packet 2.*reset/],
  [stream(0, 1).subarray(0, -1), /^packet 1, at byte \d+ .*cut short/],
  [new Uint8Array(9), /no packet/],
])('a stream with a packet out of its place is refused, case %#', (bytes, message) => {
  expect(() => decode(bytes)).toThrow(message);
});

it('numbers wrap', () => {
  expect(hex(decode(codeWhole(new PacketEncoder(code, 64, 65_534), data)))).toBe(hex(data));
});

describe('salvage', () => {
  it('finds nothing wrong with a whole stream', () => {
    const { output, losses } = salvage(concatBytes([stream(0, 1, 2, 3, 4, 5), new Uint8Array(7)]));
    expect([hex(output), losses]).toEqual([hex(data), []]);
  });

  it('places each loss in the data and in the output', () => {
    const { output, losses } = salvage(stream(0, 1, 1, 4, 0, 1).subarray(3, -3));
    const part = (index) => data.subarray(64 * index, 64 * index + 64);
    expect(hex(output)).toBe(hex(concatBytes([1, 4, 0].map(part))));
    expect(
      losses.map((loss) => [loss.kind, loss.packets, loss.dataOffset, loss.outputOffset]),
    ).toEqual([
      ['missing', 1, 0, 0],
      ['repeated', 0, 128, 64],
      ['missing', 2, 128, 64],
      ['restart', 0, 320, 128],
      ['junk', 0, 384, 192],
    ]);
    expect(losses[2].message).toBe(
      'at byte 128 of the data (byte 64 of the output): packets 2 to 3 are lost, up to 128 bytes',
    );
  });

  it('fills the place of each lost packet, dropped or cut short, also before the first', () => {
    const live = concatBytes([
      packets[1].subarray(0, 9),
      stream(2, 2),
      packets[4].subarray(0, -1),
      packets[5],
    ]);
    const { output, losses } = salvage(live, 64, 0xa5);
    const expected = data.map((byte, at) => ([2, 5].includes(at >>> 6) ? byte : 0xa5));
    expect(hex(output)).toBe(hex(expected));
    expect(losses.map((loss) => [loss.packets, loss.dataOffset, loss.outputOffset])).toEqual([
      [2, 0, 0],
      [0, 192, 192],
      [2, 192, 192],
    ]);
    expect(losses[2].message).toMatch(/^at byte 192 of the data: .* 128 bytes, filled with a5; /);
  });

  it('fills across the wrap of the numbers, but neither a restart nor the end', () => {
    const late = packetsOf({ profile: LEAN, packet: 64 }, data, 65_533);
    const { output } = salvage(
      concatBytes([late[0], late[5], stream(0, 1).subarray(0, -4)]),
      64,
      0,
    );
    expect(output.length / 64).toBe(65_533 + 6 + 1);
    expect(hex(output.subarray(-128))).toBe(hex(data.subarray(-64)) + hex(data.subarray(0, 64)));
  });

  it('doubts a --packet that is too large to fill with', () => {
    expect(salvage(stream(0, 2), 128, 0).losses[0].message).toMatch(/more than 64: check --packet/);
    expect(() => salvage(stream(0), 64, 256)).toThrow(/fill must be .* 0 to 255/);
  });

  it('names a --packet that is too small, and the size that the packets show', () => {
    const encoder = new PacketEncoder(code, 50_000);
    const frames = [100, 3000, 120_000, 7].map((bytes) =>
      codeWhole(encoder, dataFor(LEAN, 1, bytes)),
    );
    for (const size of [4, 256, 49_999]) {
      expect(() => salvage(concatBytes(frames).subarray(3), size)).toThrow(
        new RegExp(`^--packet ${size} is too small.*give --packet 50000`),
      );
    }
    const endless = new PacketSalvager(code, 32, () => expect.unreachable());
    expect(() => [...endless.push(stream(...span(0, 99).map(() => 1)))]).toThrow(/--packet 64/);
  });

  it('keeps a packet whose marker also completes the cut one before it', () => {
    const many = [...new PacketEncoder(code, 2).packets(new Uint8Array(4000).fill(1))];
    const at = many.findIndex((packet) => packet.at(-1) === MARKER[0]);
    const { output } = salvage(concatBytes([many[at].subarray(0, -1), many[at + 1]]), 2);
    expect(hex(output)).toBe('01010101');
  });

  it('finds a packet behind junk full of markers, under the largest packet size', () => {
    const junk = Buffer.alloc(1 << 20, Buffer.from('c53a000080', 'hex'));
    const { output, losses } = salvage(concatBytes([junk, packets[0]]), 16 << 20);
    expect([hex(output), losses[0].junk]).toEqual([
      hex(data.subarray(0, 64)),
      { offset: 0, bytes: 1 << 20 },
    ]);
    expect(() => salvage(junk.subarray(0, 999))).toThrow(/no intact packet/);
  });

  it.each([
    ['lean', LEAN, 64],
    ['taps', bitsProfile(2, { n: 8, taps: [1, 300] }), 200],
    ['samples', samplesProfile(2, { sampleFormat: 'u8' }), 16],
  ])('gives every intact packet and nothing else after seeded faults: %s', (_, profile, size) => {
    const faults = span(1, 20).map((seed) => checkSalvage(profile, size, seed).faults);
    expect(Math.min(...faults)).toBeGreaterThan(5);
  });
});
