import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decompressStream, encodeFrame, salvagePackets } from '../../../index.js';
import { span } from '../../../model/arithmetic.js';
import { concatBytes } from '../../../model/bits/streams.js';
import { chunksOf } from '../../../model/byte-source.js';
import { SEAL } from '../../../model/fitted/frame/code.js';
import { CRC_RESIDUE, crcStart } from '../../../model/fitted/packets/format.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { dataFor, LEAN } from '../../support/fitted.js';
import { faultyStream, packetsOf } from '../../support/packet-faults.js';
import { hex } from '../../support/schemes.js';
import { STRICT, withDecoder } from './fuzz.js';
import { profilesOfEachKind } from './kinds.js';
import { cVerdicts, expectAgreement, type Verdict } from './stream-check.js';

const SIZE = 1024;
const scheme = { profile: LEAN, packet: SIZE };
const data = dataFor(LEAN, 1, 6 * SIZE);
const packets = packetsOf(scheme, data);
const stream = (...order: number[]): Uint8Array => concatBytes(order.map((at) => packets[at]));
const START = Buffer.from('c53a000080', 'hex');

const lengths = (verdicts: Verdict[]): number[] => verdicts.map((each) => each.packets.length);

describe('the streaming C agrees with the host, however its input is cut', () => {
  it.each(profilesOfEachKind(1))('on seeded faults, and on noise: $kind', async (profile) => {
    const ofKind = { profile, packet: 192 };
    const faulty = span(1, 12).map((seed) => faultyStream(ofKind, seed).stream);
    const noise = encodeFrame(randomBits(seededRandom(1), 20 * 192 + 5, 0.5), ofKind);
    const verdicts = await expectAgreement(ofKind, [noise.subarray(1), ...faulty]);
    const found = lengths(verdicts);
    expect(found[0]).toBe(20);
    expect(Math.min(...found.slice(1))).toBeGreaterThan(25);
    const pieces = chunksOf(faulty[0], 7);
    const inNode = await buffer(decompressStream(pieces, { ...ofKind, onLoss: () => undefined }));
    expect(hex(inNode)).toBe(verdicts[1].packets.map((packet) => packet.data).join(''));
  });

  it('on packets out of their place, and on no packet', async () => {
    const late = packetsOf(scheme, data, 65_533);
    const many = packetsOf(scheme, new Uint8Array(2000 * SIZE));
    const at = many.findIndex((packet) => packet.at(-1) === START[0]);
    const verdicts = await expectAgreement(scheme, [
      stream(0, 1, 1, 4, 0, 1).subarray(3, -3),
      concatBytes([late[0], Buffer.alloc(5000, 0xff), late[5], START, late[5], Buffer.alloc(9)]),
      concatBytes([many[at].subarray(0, -1), many[at + 1]]),
      encodeFrame(new Uint8Array(0), scheme),
      encodeFrame(data, { profile: { ...LEAN, guesses: [1] }, packet: SIZE }),
      new Uint8Array(0),
    ]);
    expect(lengths(verdicts)).toEqual([3, 2, 2, 1, 0, 0]);
    expect(verdicts[0]).toMatchObject({ lost: 3, repeated: 1, restarts: 1 });
    expect(verdicts[1]).toMatchObject({ lost: 65_533 + 4, repeated: 1, damaged: START.length });
  });

  it('wherever a packet stands in its window, behind markers', async () => {
    const streams = span(0, 700).map((step) =>
      concatBytes([Buffer.alloc(1000 + step, START), packets[0], packets[1]]),
    );
    expect(new Set(lengths(await expectAgreement(scheme, streams)))).toEqual(new Set([2]));
  });

  it('on packets that hold markers, which a smaller table needs a sound stream for', async () => {
    const random = seededRandom(1);
    const blocks = span(1, 3 * SIZE).map(() => (random() < 0.6 ? [0xc5, 0x3a] : [0, random() * 9]));
    const sound = encodeFrame(Uint8Array.from(blocks.flat()), scheme);
    const streams = [sound, sound.subarray(1), concatBytes([START, START, packets[0]])];
    expect(lengths(await expectAgreement(scheme, streams))).toEqual([6, 5, 1]);
    const [whole, late, plain] = lengths(await cVerdicts(scheme, streams, ['-DCORE_STARTS=2']));
    expect([whole, late < 5, plain]).toEqual([6, true, 1]);
  });

  // In quadratic time, each of these would take hours.
  it('on megabytes of markers, and of forged CRCs', async () => {
    const large = { profile: LEAN, packet: 1 << 20 };
    const unsealed = encodeFrame(randomBits(seededRandom(1), 1 << 19, 0.5), large).subarray(0, -12);
    const forged = [unsealed];
    for (let crc = crc32(unsealed, crcStart(LEAN)); forged.length < 60_000; crc = CRC_RESIDUE) {
      const ending = Buffer.from([0x12, 0x34, 0x56, SEAL.value, 0, 0, 0, 0]);
      ending.writeUInt32LE(crc32(ending.subarray(0, 4), crc), 4);
      forged.push(ending);
    }
    const hostile = [Buffer.alloc(3 << 20, Buffer.from('c53ab5b5b5', 'hex')), concatBytes(forged)];
    const streams = hostile.map((junk) => concatBytes([junk, packets[0]]));
    expect(lengths(await expectAgreement(large, streams))).toEqual([1, 1]);
  });
});

it('the example writes packets as they come, and lists the losses', () =>
  withDecoder(scheme, async (run) => {
    await run`g++ ${STRICT} -fsyntax-only core_main.c`;
    await run`gcc -O2 -std=c99 ${STRICT} -o decode core_main.c core_decode.c`;
    const decode = async (input: Uint8Array, ...flags: string[]) => {
      const result = await run({ input, encoding: 'buffer', reject: false })`./decode ${flags}`;
      return [hex(result.stdout), result.exitCode, Buffer.from(result.stderr).toString()];
    };
    expect(await decode(stream(0, 1, 2, 3, 4, 5))).toEqual([hex(data), 0, '']);

    const damaged = stream(0, 1, 1, 4, 5).subarray(3, -3);
    for (const [fill, flags] of [
      [undefined, []],
      [0xa5, ['--fill', 'a5']],
    ] as const) {
      expect(await decode(damaged, ...flags)).toEqual([
        hex(salvagePackets(damaged, { ...scheme, fill }).data),
        1,
        expect.stringMatching(/packet 0 is lost.*repeated.*packets 2 to 3 are lost.*cut short/s),
      ]);
    }
    expect(await decode(START)).toEqual(['', 1, expect.stringMatching(/no intact packet/)]);
    expect(await decode(START, '--fill', '100')).toEqual(['', 2, expect.stringMatching(/hex/)]);

    const live = run({ encoding: 'buffer' })`./decode`;
    live.stdin.write(packets[0]);
    const [first] = await once(live.stdout, 'data');
    live.stdin.end();
    expect([hex(first), (await live).exitCode]).toEqual([hex(data.subarray(0, SIZE)), 0]);
  }));

it('the example compiles for a core named x, though unistd.h defines X_OK', async () => {
  const compile = (run) => run({ reject: false })`gcc ${STRICT} -fsyntax-only x_main.c`;
  expect(await withDecoder(scheme, compile, 'x')).toMatchObject({ exitCode: 0, stderr: '' });
});
