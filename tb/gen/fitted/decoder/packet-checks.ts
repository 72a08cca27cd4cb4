// The checks that every version-2 decoder with packets gets.
import { crc32 } from 'node:zlib';
import { expect } from 'vitest';
import { span } from '../../../../model/arithmetic.js';
import { concatBytes } from '../../../../model/bits/streams.js';
import { crcStart, MARKER, wrapPacket } from '../../../../model/fitted/packets/format.js';
import { encodePlainFrame } from '../../../../model/fitted/plain-frame.js';
import { randomBits, seededRandom } from '../../../../model/random.js';
import { compareWithModel } from '../../../../sim/compare.js';
import { driveFrames, type ShapedFrame } from '../../../../sim/drive.js';
import { flipped } from '../../../support/binomial-frames.js';
import { dataFor, narrowed } from '../../../support/fitted.js';
import { damagedPacket } from '../../../support/packet-faults.js';
import { expectModel, expectModelInAnyTraffic } from '../../../support/rtl.js';
import { hex } from '../../../support/schemes.js';
import {
  below,
  damagedFrames,
  type Decoder,
  expectStatedLatency,
  padding,
  STALLS,
} from './frame-checks.js';

export function packetOf({ code }: Decoder, data: Uint8Array, sequence = 0x1234): Uint8Array {
  const frame = encodePlainFrame(code, narrowed(code.profile, data));
  return wrapPacket(frame, sequence, crcStart(code.profile));
}

const mostBytes = ({ options }: Decoder): number => options.packet ?? 0;

/** Data of every length up to `longest`, or to the limit, then a full packet's. */
function payloads(decoder: Decoder, longest: number): Uint8Array[] {
  const random = seededRandom(longest);
  const lengths = [...span(0, Math.min(longest, mostBytes(decoder))), mostBytes(decoder)];
  return lengths.map((length) => randomBits(random, length, [0, 0.05, 0.2, 0.5][below(random, 4)]));
}

/** With no tlast, and padded at its start so that its last byte ends a beat. */
function openFrame({ options }: Decoder, bytes: Uint8Array): ShapedFrame {
  const beats = Math.ceil(bytes.length / options.codeBytes);
  const lead = new Uint8Array(beats * options.codeBytes - bytes.length);
  return { bytes: concatBytes([lead, bytes]), open: true };
}

/** Whether the core goes on after damage exactly as the model does: there is no marker to miss. */
const hasOneMarker = (bytes: Uint8Array): boolean =>
  !Buffer.from(bytes).includes(Buffer.from(MARKER), 1);

/** Expects each input to give what the model says, at least one flagged frame among it. */
async function expectFlagged({ device }: Decoder, inputs: Uint8Array[]): Promise<void> {
  for (const traffic of [{}, STALLS]) {
    const outputs = await expectModel(device, inputs, traffic);
    const flagged = new Set(outputs.filter(({ flagged }) => flagged).map(({ input }) => input));
    expect(flagged.size).toBe(inputs.length);
  }
}

async function expectGoodPackets(decoder: Decoder): Promise<void> {
  const { device } = decoder;
  const random = seededRandom(1);
  const packets = payloads(decoder, 40).map((data) =>
    packetOf(decoder, data, below(random, 65536)),
  );
  const padded = (packet: Uint8Array): Uint8Array =>
    concatBytes([padding(random, below(random, 2) * below(random, 9)), packet]);
  await expectModelInAnyTraffic(device, [
    ...packets.map(padded),
    ...span(0, 5).map((length) => padding(random, length)),
    ...span(1, 12).map((at) =>
      concatBytes([...packets.slice(at, at + 3).map(padded), padding(random, at % 6)]),
    ),
  ]);
  // Each waits for the one before to come out, so no later input can push it.
  const open = packets.map((packet) => openFrame(decoder, padded(packet)));
  await expectModel(device, open, { isolate: true });
  if (device.keepRule === 'pack') {
    const unpadded = packets.map((packet) => ({ bytes: padded(packet), open: true }));
    await expectModel(device, unpadded, { isolate: true, scatter: 0.7 });
  }
  await expectModel(device, open, { inputStall: 0.3, outputStall: 0.3 });
}

async function expectEveryFlipCaught(decoder: Decoder): Promise<void> {
  const packets = payloads(decoder, 7).map((data) => packetOf(decoder, data.subarray(0, 12)));
  const flips = packets.flatMap((packet) =>
    span(0, 8 * packet.length - 1).map((bit) => flipped(packet, bit)),
  );
  const cuts = packets.flatMap((packet) =>
    span(1, packet.length - 1).map((length) => packet.slice(0, length)),
  );
  const inputs = [...flips, ...cuts].filter(hasOneMarker);
  expect(inputs.length).toBeGreaterThan(0.9 * flips.length);
  await expectFlagged(
    decoder,
    inputs.map((bytes, index) => concatBytes([new Uint8Array(index % 5), bytes])),
  );
}

/** Faults under a right CRC, or one that only tkeep or the count of bytes can show. */
async function expectSubtleFaultsCaught(decoder: Decoder): Promise<void> {
  const { code, device } = decoder;
  const start = crcStart(code.profile);
  const resigned = (packet: Uint8Array): Uint8Array => {
    const copy = Buffer.from(packet);
    copy.writeUInt32LE(crc32(copy.subarray(0, -4), start), copy.length - 4);
    return copy;
  };
  const frames = payloads(decoder, 12).map((data) =>
    encodePlainFrame(code, narrowed(code.profile, data)),
  );
  const misaligned = frames.flatMap((frame) =>
    span(1, -frame.length & 3).map((count) =>
      resigned(wrapPacket(frame, 0, start).with(3 + frame.length + count, 0xff)),
    ),
  );
  const tooLong = [1, 2, 3, 4, 9000].flatMap((more) =>
    [0, 0.5].map((density) =>
      packetOf(decoder, randomBits(seededRandom(more), mostBytes(decoder) + more, density)),
    ),
  );
  const endsInZero = span(0, 3000)
    .map((sequence) => wrapPacket(frames[1], sequence, start))
    .filter((packet) => packet.at(-1) === 0)
    .map((packet, at) => concatBytes([new Uint8Array(at % 4), packet.subarray(0, -1)]));
  const otherProfile = wrapPacket(frames[1], 0, (start ^ 1) >>> 0);
  await expectFlagged(decoder, [...[...misaligned, ...tooLong].filter(hasOneMarker), otherProfile]);
  await expectFlagged(decoder, endsInZero);

  const malformed = damagedFrames(code, 2).map((frame) => wrapPacket(frame, 0, start));
  const outputs = await expectModel(device, [...malformed, ...tooLong].filter(hasOneMarker));
  const room = Math.ceil(mostBytes(decoder) / code.unitBytes) * code.unitBytes;
  expect(Math.max(...outputs.map(({ bytes }) => bytes.length))).toBeLessThanOrEqual(room);

  const { inputBytes } = device.top;
  if (device.keepRule !== 'check') return;
  const good = wrapPacket(frames[0], 0, start);
  const holed = { bytes: concatBytes([new Uint8Array(1), good]), keeps: [2] };
  for (let left = good.length; left > 0; left -= inputBytes) {
    holed.keeps.push(2 ** Math.min(left, inputBytes) - 1);
  }
  const flagged = await driveFrames(device.simulator, device.top, [{ ...holed, outputs: 'any' }]);
  expect(new Set(flagged.map((frame) => frame.flagged))).toEqual(new Set([true]));
  const { mismatch } = await compareWithModel(device, [holed, good], {}, [
    { flagged: true, frames: flagged.map(() => ({ flagged: true })) },
    device.subject.expected('decoder', good),
  ]);
  expect(mismatch).toBeUndefined();
}

/** Junk, or a bad CRC, costs one flagged frame, and the very next marker is found. */
async function expectDroppingUpToMarker(decoder: Decoder): Promise<void> {
  const [first, second] = MARKER;
  const good = packetOf(decoder, payloads(decoder, 1)[1]);
  const badCrc = flipped(good, 8 * good.length - 1);
  const junk = [[1], [first], [second], [first, 0], [first, first], [7, 0, 255, 7, first, 9]];
  const damage = [
    ...junk.map((bytes) => Uint8Array.from(bytes)),
    badCrc,
    concatBytes([badCrc, good.subarray(1)]),
  ];
  const inputs = span(0, 3).flatMap((shift) =>
    damage.flatMap((bad) =>
      [[bad], [good, bad], [bad, good], [good, bad, good, bad, good]].map((pieces) =>
        concatBytes([new Uint8Array(shift), ...pieces]),
      ),
    ),
  );
  await expectFlagged(decoder, inputs);
}

/** In a stream with faults of any kind: no wrong data unflagged, no silent loss, and recovery. */
export async function expectSafeUnderFaults(decoder: Decoder, seed: number): Promise<void> {
  const { device, code } = decoder;
  const random = seededRandom(seed);
  const length = Math.min(mostBytes(decoder), 64);
  const data = span(0, 199).map((at) => dataFor(code.profile, 200 * seed + at, length).with(0, at));
  const packets = data.map((piece, at) => packetOf(decoder, piece, at));
  const sent = packets.map((packet, at) => (at % 8 === 1 ? damagedPacket(packet, random) : packet));
  const bytes = concatBytes(sent.flatMap((packet) => [packet, padding(random, below(random, 3))]));
  const outputs = await driveFrames(device.simulator, device.top, [{ bytes, outputs: 'any' }], {
    ...STALLS,
    seed,
  });
  let [next, excused] = [0, false];
  for (const { bytes: got, flagged } of outputs) {
    if (!flagged) {
      const at = data.findIndex((piece, index) => index >= next && hex(piece) === hex(got));
      expect(at, 'an unflagged frame is a packet, in order').toBeGreaterThanOrEqual(next);
      const vanished = sent.slice(next, at).every((rest) => rest.every((byte) => byte % 255 === 0));
      expect(excused || vanished, `the loss before packet ${at} is flagged`).toBe(true);
      next = at + 1;
    }
    excused = flagged;
  }
  expect(outputs.filter(({ flagged }) => !flagged).length).toBeGreaterThan(packets.length / 2);
}

export async function expectSoundPacketDecoder(decoder: Decoder): Promise<void> {
  await expectStatedLatency(decoder);
  await expectGoodPackets(decoder);
  await expectEveryFlipCaught(decoder);
  await expectSubtleFaultsCaught(decoder);
  await expectDroppingUpToMarker(decoder);
  await expectSafeUnderFaults(decoder, 1);
}
