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
