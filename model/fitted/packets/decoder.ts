import type { FrameCoder } from '../../bits/frame-coder.js';
import { afterPadding } from '../../bits/padding.js';
import { piecesOf } from '../../bits/queue.js';
import { DataError } from '../../errors.js';
import type { FittedCode } from '../frame/code.js';
import { nextSequence, packetsBetween, startsAgain } from './format.js';
import { type Packet, PacketReader } from './reader.js';

/** How many more packets are read after a fault, to name it better: a missing one may only be late. */
export const PATIENCE = 64;
const CURE = '--salvage gives the intact packets';

/**
 * Decodes a stream of packets, and refuses it at the first that is bad or out of its place. The
 * first may have any number, since each packet decodes alone.
 */
export class PacketDecoder implements FrameCoder {
  private readonly reader: PacketReader;
  /** Where the next byte, and the packet being read, stand in the stream. */
  private offset = 0;
  private packetOffset = 0;
  private dataBytes = 0;
  private previous: number | undefined;
  private gap: { expected: number; found: number; seen: number } | undefined;

  constructor(
    code: FittedCode,
    packetBytes: number,
    private readonly onLateStart?: (sequence: number) => void,
  ) {
    this.reader = new PacketReader(code, packetBytes);
  }

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    for (let rest of piecesOf(chunk)) {
      this.offset += rest.length;
      while (rest.length > 0) {
        if (!this.reader.isInsidePacket) {
          rest = afterPadding(rest);
          this.packetOffset = this.offset - rest.length;
        }
        const [packet, after] = this.read(rest) ?? [];
        if (!packet || !after) break;
        if (this.isInPlace(packet)) yield packet.data;
        rest = after;
      }
    }
  }

  finish(): Uint8Array[] {
    if (this.gap) throw this.missing();
    if (this.reader.isInsidePacket) throw this.bad('it is cut short');
    if (this.previous === undefined) throw new DataError('there is no packet, at most padding');
    return [];
  }

  private read(bytes: Uint8Array): [Packet, Uint8Array] | undefined {
    try {
      return this.reader.read(bytes);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      throw this.gap ? this.missing() : this.bad(error.message);
    }
  }

  private isInPlace({ sequence, data }: Packet): boolean {
    const { previous, gap } = this;
    if (gap) {
      if (sequence === gap.expected) {
        throw this.refusal(`packet ${sequence} is out of order: it comes after ${gap.found}`);
      }
      if (++gap.seen === PATIENCE) throw this.missing();
      return false;
    }
    if (previous === undefined && sequence > 0) this.onLateStart?.(sequence);
    if (previous !== undefined && sequence !== nextSequence(previous)) {
      this.noteJump(previous, sequence);
      return false;
    }
    this.previous = sequence;
    this.dataBytes += data.length;
    return true;
  }

  private noteJump(previous: number, sequence: number): void {
    if (sequence === previous) throw this.refusal(`packet ${sequence} is repeated`);
    if (!startsAgain(previous, sequence)) {
      this.gap = { expected: nextSequence(previous), found: sequence, seen: 0 };
      return;
    }
    throw this.refusal(
      `packet ${sequence} follows packet ${previous}: it is repeated or out of order, or the encoder was reset`,
    );
  }

  private missing(): DataError {
    const { expected, found } = this.gap!;
    const count = packetsBetween(this.previous!, found);
    const which =
      count === 1 ? `packet ${expected} is` : `${count} packets from ${expected} on are`;
    return this.refusal(`${which} missing, before packet ${found}`);
  }

  private bad(reason: string): DataError {
    const place = `at byte ${this.packetOffset} of the input`;
    if (this.previous !== undefined) {
      return this.refusal(`packet ${nextSequence(this.previous)}, ${place}, is bad (${reason})`);
    }
    return new DataError(
      `the first packet (packet 0, unless the capture starts late), ${place}, is bad (${reason}); check the profile and --packet, or else ${CURE}`,
    );
  }

  private refusal(fault: string): DataError {
    return new DataError(`${fault}; the data is whole up to byte ${this.dataBytes}, and ${CURE}`);
  }
}
