// Bit streams. Everywhere in binomix the top bit of a byte, and of a field, comes first.

/** The most bits that `write`, `peek` and `read` move in one call. */
export const MAX_FIELD_BITS = 24;

export interface BitString {
  value: bigint;
  length: number;
}

export function concatBytes(parts: Iterable<Uint8Array>): Uint8Array {
  const list = [...parts];
  const joined = new Uint8Array(list.reduce((total, part) => total + part.length, 0));
  let offset = 0;
  for (const part of list) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export class BitWriter {
  private buffer: Uint8Array = new Uint8Array(256);
  private used = 0;
  private pending = 0;
  private pendingBits = 0;

  /** The bits held: those written and not yet taken. */
  get length(): number {
    return this.used * 8 + this.pendingBits;
  }

  write(value: number, bits: number): void {
    if (this.used + 4 > this.buffer.length) {
      this.buffer = concatBytes([this.buffer, new Uint8Array(this.buffer.length)]);
    }
    this.pending = (this.pending << bits) | value;
    this.pendingBits += bits;
    while (this.pendingBits >= 8) {
      this.pendingBits -= 8;
      this.buffer[this.used++] = this.pending >>> this.pendingBits;
    }
    this.pending &= (1 << this.pendingBits) - 1;
  }

  writeBig(value: bigint, bits: number): void {
    for (let left = bits; left > 0;) {
      const step = Math.min(left, MAX_FIELD_BITS);
      left -= step;
      this.write(Number(BigInt.asUintN(step, value >> BigInt(left))), step);
    }
  }

  padToByte(): void {
    this.write(0, -this.pendingBits & 7);
  }

  /** Removes and returns the whole bytes written so far. */
  takeBytes(): Uint8Array {
    const bytes = this.buffer.slice(0, this.used);
    this.used = 0;
    return bytes;
  }
}

/** Reads zeros past the end of its bytes; callers compare `position` with their own limit. */
export class BitReader {
  constructor(
    private bytes: Uint8Array = new Uint8Array(0),
    public position = 0,
  ) {}

  get remaining(): number {
    return this.bytes.length * 8 - this.position;
  }

  /** The bytes from the one that holds `position` on. */
  get unread(): Uint8Array {
    return this.bytes.subarray(Math.floor(this.position / 8));
  }

  /** Adds input, and drops the bytes already read. */
  append(chunk: Uint8Array): void {
    this.bytes = concatBytes([this.unread, chunk]);
    this.position %= 8;
  }

  peek(bits: number): number {
    if (bits === 0) return 0;
    const { bytes, position } = this;
    const at = Math.floor(position / 8);
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    return (word << (position % 8)) >>> (32 - bits);
  }

  read(bits: number): number {
    const value = this.peek(bits);
    this.position += bits;
    return value;
  }

  readBig(bits: number): bigint {
    let value = 0n;
    for (let left = bits; left > 0; left -= MAX_FIELD_BITS) {
      const step = Math.min(left, MAX_FIELD_BITS);
      value = (value << BigInt(step)) | BigInt(this.read(step));
    }
    return value;
  }
}
