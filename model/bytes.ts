import { types } from 'node:util';

/** A string or an ArrayBuffer from a caller without types would be misread in silence. */
export function requireBytes(data: Uint8Array): void {
  if (!types.isUint8Array(data)) throw new TypeError('binomix takes a Uint8Array or a Buffer');
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Whether two stretches of `length` bytes are equal. For short ones it beats Buffer.compare. */
export function sameBytes(
  first: Uint8Array,
  firstStart: number,
  second: Uint8Array,
  secondStart: number,
  length: number,
): boolean {
  for (let at = 0; at < length; at++) {
    if (first[firstStart + at] !== second[secondStart + at]) return false;
  }
  return true;
}

/** The 32 bits from bit `position` on. It reads five bytes. */
export function wordAt(view: DataView, position: number): number {
  const at = position >>> 3;
  const shift = position & 7;
  return (view.getInt32(at) << shift) | (view.getUint8(at + 4) >>> (8 - shift));
}

/** A copy with twice the room. */
export function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}
