import { bitsToHold } from '../../../model/arithmetic.js';
import type { Part } from '../../design.js';
import { part } from '../../part.js';
import type { FittedShape } from '../shape.js';

interface PacketLimitView {
  packet: number;
  units: number;
  countBits: number;
  tailBits: number;
  totalBits: number;
  empty: number;
  limitsTail: boolean;
  lastBytes: number;
}

/** A full packet ends inside a unit. */
export function limitsTail({ code, packet = 0 }: FittedShape): boolean {
  return packet % code.unitBytes !== 0;
}

/** None without packets. `countBits` is the back end's. */
export function packetLimit(shape: FittedShape, countBits: number): Part[] {
  const { code, packet } = shape;
  if (packet === undefined) return [];
  const units = Math.ceil(packet / code.unitBytes);
  const totalBits = 1 + bitsToHold(Math.max(units, code.fullRun, 2 ** (countBits - 1)));
  const view: PacketLimitView = {
    packet,
    units,
    countBits,
    tailBits: code.tailBits,
    totalBits,
    empty: 2 ** (totalBits - 1) - 1 - units,
    limitsTail: limitsTail(shape),
    lastBytes: packet % code.unitBytes,
  };
  return [part('fitted/packets/packet_limit', view)];
}
