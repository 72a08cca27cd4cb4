import type { FrameCoder } from '../../bits/frame-coder.js';
import { piecesOf } from '../../bits/queue.js';
import { DataError } from '../../errors.js';
import type { FittedCode } from '../frame/code.js';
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
  private lostBytes = 0;

  constructor(
    code: FittedCode,
    private readonly packetBytes: number,
    private readonly onLoss: (loss: Loss) => void,
  ) {
    this.finder = new PacketFinder(code, packetBytes);
  }

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    for (const piece of piecesOf(chunk)) {
      for (const packet of this.finder.find(piece)) {
        if (this.isRepeat(packet)) {
          const message = `packet ${packet.sequence} is repeated, and is written once`;
          this.report('repeated', 0, message, packet.junk);
          continue;
        }
        this.checkPlace(packet);
        this.previous = packet;
        this.outputOffset += packet.data.length;
        yield packet.data;
      }
    }
  }

  finish(): Uint8Array[] {
    if (!this.previous) {
      throw new DataError('there is no intact packet; check the profile, and --packet');
    }
    const junk = this.finder.trailingJunk;
    const next = nextSequence(this.previous.sequence);
    if (junk) this.report('junk', 0, `packet ${next} is lost, and any after it`, junk);
    return [];
  }

  private isRepeat({ sequence, data }: FoundPacket): boolean {
    return sequence === this.previous?.sequence && Buffer.compare(data, this.previous.data) === 0;
  }

  private checkPlace({ sequence, junk }: FoundPacket): void {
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
      this.report('missing', lost, `${which} lost, up to ${lost * this.packetBytes} bytes`, junk);
    } else if (junk) {
      this.report('junk', 0, `stray bytes come before packet ${sequence}`, junk);
    }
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
    this.lostBytes += packets * this.packetBytes;
  }
}
