// What cores with packets put out: a frame for each packet.
import { DataError } from '../../model/errors.js';
import { afterPadding } from '../../model/bits/padding.js';
import type { FittedCode } from '../../model/fitted/frame/code.js';
import { PacketEncoder } from '../../model/fitted/packets/encoder.js';
import { MARKER } from '../../model/fitted/packets/format.js';
import { PacketReader } from '../../model/fitted/packets/reader.js';
import { type ExpectedFrame, severalFrames, type Subject } from '../subject.js';

/** The bytes of `input` that `reader` takes before it finds the damage in them. */
function bytesToDamage(reader: PacketReader, input: Uint8Array): number {
  let taken = 0;
  reader.reset();
  try {
    for (; taken < input.length; taken++) reader.read(input.subarray(taken, taken + 1));
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
  }
  reader.reset();
  return taken;
}

/** Where the search finds the next marker, after the bad packet or junk that `input` starts with. */
function afterDamage(reader: PacketReader, input: Uint8Array): Uint8Array {
  const at = Buffer.from(input).indexOf(Buffer.from(MARKER), bytesToDamage(reader, input));
  return input.subarray(at < 0 ? input.length : at);
}

/**
 * A core reads a few words ahead, and finds some damage late. So it may miss a marker that lies
 * right after the damage in a frame's code; any other input gives exactly these frames.
 */
function decoded(reader: PacketReader, input: Uint8Array, open: boolean): ExpectedFrame[] {
  const frames: ExpectedFrame[] = [];
  for (let rest = afterPadding(input); rest.length > 0;) {
    try {
      const [packet, after] = reader.read(rest) ?? [];
      if (!packet || !after) return open ? frames : [...frames, { flagged: true }];
      frames.push({ bytes: packet.data, flagged: false });
      rest = afterPadding(after);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      const isJunk = MARKER.some((byte, index) => rest[index] !== byte);
      frames.push({ ...(isJunk && { bytes: new Uint8Array(0) }), flagged: true });
      rest = afterDamage(reader, rest);
    }
  }
  return frames;
}

export function expectedPackets(code: FittedCode, packetBytes: number): Subject['expected'] {
  return (side, input, open = false, framesBefore = 0) => {
    if (side === 'decoder') {
      return severalFrames(decoded(new PacketReader(code, packetBytes), input, open));
    }
    const encoder = new PacketEncoder(code, packetBytes, framesBefore);
    const packets = [...encoder.packets(input), ...(open ? [] : encoder.finish())];
    return severalFrames(packets.map((bytes) => ({ bytes, flagged: false })));
  };
}
