// What cores with packets put out: a frame for each packet.
import { DataError } from '../../model/errors.js';
import { afterPadding, type FittedCode } from '../../model/fitted/code.js';
import { PacketEncoder } from '../../model/fitted/packets/encoder.js';
import { PacketReader } from '../../model/fitted/packets/reader.js';
import { type ExpectedFrame, severalFrames, type Subject } from '../subject.js';

/** Holds up to the first bad packet, and after it only if no marker comes before tlast. */
function decoded(reader: PacketReader, input: Uint8Array, open: boolean): ExpectedFrame[] {
  const frames: ExpectedFrame[] = [];
  for (let rest = afterPadding(input); rest.length > 0;) {
    try {
      const [packet, after] = reader.read(rest) ?? [];
      if (!packet || !after) return open ? frames : [...frames, { flagged: true }];
      frames.push({ bytes: packet.data, flagged: false });
      rest = afterPadding(after);
    } catch (error) {
      if (error instanceof DataError) return [...frames, { flagged: true }];
      throw error;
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
