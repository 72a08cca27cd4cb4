/** A growing list of numbers. A plain array would stop at about 100 million. */
export class NumberList {
  private buffer = new Float64Array(16);
  private count = 0;

  get values(): Float64Array {
    return this.buffer.subarray(0, this.count);
  }

  push(value: number): void {
    if (this.count === this.buffer.length) {
      const larger = new Float64Array(2 * this.count);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[this.count++] = value;
  }
}

/** The same in half the room, for as long as its numbers fit in 32 bits with a sign. */
export class NarrowList {
  private buffer: Int32Array | Float64Array = new Int32Array(16);
  private isNarrow = true;
  private count = 0;

  get values(): Int32Array | Float64Array {
    return this.buffer.subarray(0, this.count);
  }

  /** Saves growing. Room that is never written takes no memory. */
  reserve(room: number): void {
    const { values } = this;
    const length = Math.max(room, this.buffer.length);
    this.buffer = this.isNarrow ? new Int32Array(length) : new Float64Array(length);
    this.buffer.set(values);
  }

  push(value: number): void {
    if (this.isNarrow && value !== (value | 0)) {
      this.isNarrow = false;
      this.reserve(0);
    }
    if (this.count === this.buffer.length) this.reserve(2 * this.count);
    this.buffer[this.count++] = value;
  }
}
