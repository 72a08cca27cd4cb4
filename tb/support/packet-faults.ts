// Seeded damage to streams of packets, and what salvage must make of it.
import { expect } from 'vitest';
import { span } from '../../model/arithmetic.js';
import { concatBytes } from '../../model/bits/streams.js';
import { fittedCode } from '../../model/fitted/kind.js';
import { PacketEncoder } from '../../model/fitted/packets/encoder.js';
import { MARKER, SEQUENCE_NUMBERS } from '../../model/fitted/packets/format.js';
import { PacketSalvager } from '../../model/fitted/packets/salvage.js';
import type { FittedScheme } from '../../model/fitted/scheme.js';
import { seededRandom } from '../../model/random.js';
import { dataFor } from './fitted.js';
import { hex } from './schemes.js';

/** Each takes a packet, and `below(limit)` for its random numbers. */
const FAULTS = {
  flip: (packet, below) => {
    const at = below(packet.length);
    return packet.with(at, packet[at] ^ (1 << below(8)));
  },
  burst: (packet, below) => {
    const at = below(packet.length);
    return packet.map((byte, index) =>
      index >= at && index < at + 9 ? byte ^ (1 + below(255)) : byte,
    );
  },
  loseBytes: (packet, below) => {
    const at = below(packet.length);
    return concatBytes([packet.subarray(0, at), packet.subarray(at + 1 + below(20))]);
  },
  insertBytes: (packet, below) => {
    const at = below(packet.length);
    const junk = span(0, below(12)).flatMap(() => (below(4) ? below(256) : [...MARKER]));
    return concatBytes([packet.subarray(0, at), Uint8Array.from(junk), packet.subarray(at)]);
  },
  loseStart: (packet, below) => packet.subarray(1 + below(packet.length)),
  loseEnd: (packet, below) => packet.subarray(0, below(packet.length)),
};

/** The packet with one fault of a random kind. */
export function damagedPacket(packet: Uint8Array, random: () => number): Uint8Array {
  const below = (limit: number) => Math.floor(random() * limit);
  const faults = Object.values(FAULTS);
  return faults[below(faults.length)](packet, below);
}

export function packetsOf(
  { profile, packet }: FittedScheme,
  data: Uint8Array,
  first = 0,
): Uint8Array[] {
  return [...new PacketEncoder(fittedCode(profile), packet, first).packets(data)];
}

interface FaultyStream {
  data: Uint8Array;
  packets: Uint8Array[];
  stream: Buffer;
  faults: number;
}

/** Damages about a third of a stream's packets, whose numbers restart or wrap half way. */
export function faultyStream(scheme: FittedScheme, seed: number, count = 60): FaultyStream {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const data = dataFor(scheme.profile, seed, count * scheme.packet);
  const half = (count / 2) * scheme.packet;
  const packets = [
    ...packetsOf(scheme, data.subarray(0, half), seed % 2 ? 1000 : SEQUENCE_NUMBERS - count / 2),
    ...packetsOf(scheme, data.subarray(half)),
  ];
  const sent = packets.map((packet) => (below(3) ? packet : damagedPacket(packet, random)));
  const padding = () => new Uint8Array(below(2) * below(6)).fill(255 * below(2));
  const stream = Buffer.concat(sent.flatMap((packet) => [packet, padding()]));
  const faults = sent.filter((packet, index) => packet !== packets[index]).length;
  return { data, packets, stream, faults };
}

/** Salvages such a stream, in pieces, and gives it back. */
export function checkSalvage(profile, packetBytes: number, seed: number): FaultyStream {
  const faulty = faultyStream({ profile, packet: packetBytes }, seed);
  const { data, packets, stream } = faulty;
  const random = seededRandom(seed);
  const losses = [];
  const salvager = new PacketSalvager(fittedCode(profile), packetBytes, (loss) =>
    losses.push(loss),
  );
  const salvaged = [];
  for (
    let at = 0, step = 1;
    at < stream.length;
    at += step, step = 1 + Math.floor(999 * random())
  ) {
    salvaged.push(...salvager.push(stream.subarray(at, at + step)));
  }
  salvager.finish();

  // A fault can leave a packet whole by chance, so the stream itself says which are.
  const intact = span(0, packets.length - 1).filter((index) => stream.includes(packets[index]));
  const dataOf = (index: number) => data.subarray(index * packetBytes, (index + 1) * packetBytes);
  expect(salvaged.map(hex)).toEqual(intact.map(dataOf).map(hex));
  const gaps = span(1, intact.length - 1).filter((at) => intact[at] !== intact[at - 1] + 1);
  expect(losses.map(({ outputOffset }) => outputOffset / packetBytes)).toEqual(
    expect.arrayContaining(gaps),
  );
  return faulty;
}
