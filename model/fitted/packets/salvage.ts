import type { FrameCoder } from '../../bits/frame-coder.js';
import { PIECE_BYTES, piecesOf } from '../../bits/queue.js';
import { DataError, requireInteger } from '../../errors.js';
import type { FittedCode } from '../frame/code.js';
import { PATIENCE } from './decoder.js';
import { type FoundPacket, PacketFinder, type Stretch } from './finder.js';
import { nextSequence, packetsBetween, SEQUENCE_NUMBERS, startsAgain } from './format.js';

/** Something that was wrong with a stream of packets. */
export interface Loss {
  /** `junk` is bytes that are no intact packet, where the numbers show no loss or cannot. */
  kind: 'missing' | 'repeated' | 'restart' | 'junk';
  /** Its place in the salvaged data. */
  outputOffset: number;
  /** Its place in the data that was sent, if every lost packet was full. */
  dataOffset: number;
  /** The packets that the numbers show to be lost. */
  packets: number;
  /** The damaged bytes of the input, if any. */
  junk?: Stretch;
  message: string;
}

/** Gives the data of every intact packet, in the order of their arrival, and reports the rest. */
export class PacketSalvager implements FrameCoder {
  private readonly finder: PacketFinder;
  private previous: FoundPacket | undefined;
  private outputOffset = 0;
  /** Of the lost bytes, those that nothing stands for in the output. */
  private lostBytes = 0;
  /** The most data in any packet, and how many have come since one held too much. */
  private largest = 0;
  private sinceTooLarge = 0;

  constructor(
    code: FittedCode,
    private readonly packetBytes: number,
    private readonly onLoss: (loss: Loss) => void,
    /** The byte that stands for the data of each packet that the numbers show to be lost. */
    private readonly fill?: number,
  ) {
    if (fill !== undefined) requireInteger('fill', fill, 0, 0xff);
    this.finder = new PacketFinder(code, packetBytes);
  }

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    for (const piece of piecesOf(chunk)) {
      for (const packet of this.finder.find(piece)) {
        this.largest = Math.max(this.largest, packet.data.length);
        if (this.largest > this.packetBytes) {
          if (++this.sinceTooLarge === PATIENCE) throw this.tooLarge();
          continue;
        }
        if (this.isRepeat(packet)) {
          const message = `packet ${packet.sequence} is repeated, and is written once`;
          this.report('repeated', 0, message, packet.junk);
          continue;
        }
        yield* this.standIn(this.checkPlace(packet) * this.packetBytes);
        this.previous = packet;
        this.outputOffset += packet.data.length;
        yield packet.data;
      }
    }
  }

  finish(): Uint8Array[] {
    if (this.largest > this.packetBytes) throw this.tooLarge();
    if (!this.previous) {
      throw new DataError('there is no intact packet; check the profile');
    }
    const junk = this.finder.trailingJunk;
    const next = nextSequence(this.previous.sequence);
    if (junk) this.report('junk', 0, `packet ${next} is lost, and any after it`, junk);
    return [];
  }

  private tooLarge(): DataError {
    const { packetBytes, largest } = this;
    return new DataError(
      `--packet ${packetBytes} is too small: intact packets hold up to ${largest} bytes; give --packet ${largest}, or the encoder's if that is larger`,
    );
  }

  private *standIn(bytes: number): Iterable<Uint8Array> {
    if (this.fill === undefined) {
      this.lostBytes += bytes;
      return;
    }
    this.outputOffset += bytes;
    for (let left = bytes; left > 0; left -= PIECE_BYTES) {
      yield new Uint8Array(Math.min(left, PIECE_BYTES)).fill(this.fill);
    }
  }

  private isRepeat({ sequence, data }: FoundPacket): boolean {
    return sequence === this.previous?.sequence && Buffer.compare(data, this.previous.data) === 0;
  }

  /** Reports what is wrong before a packet, and gives the count of those lost. */
  private checkPlace({ sequence, junk }: FoundPacket): number {
    const previous = this.previous?.sequence ?? SEQUENCE_NUMBERS - 1;
    const lost = packetsBetween(previous, sequence);
    if (this.previous && startsAgain(previous, sequence)) {
      const cause = sequence === 0 ? 'start again at 0' : `go back to ${sequence}`;
      const message = `after packet ${previous} the numbers ${cause}, so a loss there cannot be counted`;
      this.report('restart', 0, message, junk);
    } else if (lost > 0) {
      const first = nextSequence(previous);
      const last = (first + lost - 1) % SEQUENCE_NUMBERS;
      const which = lost === 1 ? `packet ${first} is` : `packets ${first} to ${last} are`;
      const size = `up to ${lost * this.packetBytes} bytes${this.fillRemark()}`;
      this.report('missing', lost, `${which} lost, ${size}`, junk);
      return lost;
    } else if (junk) {
      this.report('junk', 0, `stray bytes come before packet ${sequence}`, junk);
    }
    return 0;
  }

  private fillRemark(): string {
    if (this.fill === undefined) return '';
    const doubt = ` (but no packet so far holds more than ${this.largest}: check --packet)`;
    const byte = this.fill.toString(16).padStart(2, '0');
    return `, filled with ${byte}${this.largest < this.packetBytes ? doubt : ''}`;
  }

  private report(kind: Loss['kind'], packets: number, what: string, junk?: Stretch): void {
    const { outputOffset } = this;
    const dataOffset = outputOffset + this.lostBytes;
    const shifted = this.lostBytes > 0 ? ` (byte ${outputOffset} of the output)` : '';
    const damage = junk
      ? `; ${junk.bytes} damaged bytes from byte ${junk.offset} of the input`
      : '';
    const message = `at byte ${dataOffset} of the data${shifted}: ${what}${damage}`;
    this.onLoss({ kind, outputOffset, dataOffset, packets, junk, message });
  }
}
