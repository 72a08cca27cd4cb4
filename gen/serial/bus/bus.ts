// Between an AXI4-Stream bus and one bit a clock.
import type { Part } from '../../design.js';
import { part } from '../../part.js';

export function serializer(module: string, bytes: number): Part {
  return part('serial/bus/serializer', { bytes }, module);
}

export function deserializer(module: string, bytes: number, flags: boolean): Part {
  return part('serial/bus/deserializer', { bytes, flags }, module);
}
