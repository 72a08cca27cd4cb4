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
