const CHUNK_BYTES = 1 << 20;

/** Samples that each stand many times over. They take their room only as they are given out. */
export class Runs {
  private samples = new Uint8Array(1 << 12);
  private counts: number[] = [];

  constructor(private readonly sampleBytes: number) {}

  add(sample: Uint8Array, count: number): void {
    const at = this.counts.length * this.sampleBytes;
    if (at + sample.length > this.samples.length) {
      const larger = new Uint8Array(2 * (at + sample.length));
      larger.set(this.samples);
      this.samples = larger;
    }
    for (let byte = 0; byte < sample.length; byte++) this.samples[at + byte] = sample[byte];
    this.counts.push(count);
  }

  *drain(): Generator<Uint8Array> {
    const { sampleBytes, samples, counts } = this;
    const most = Math.ceil(CHUNK_BYTES / sampleBytes);
    let run = 0;
    for (let left = counts.reduce((a, b) => a + b, 0); left > 0; left -= most) {
      const chunk = Buffer.alloc(Math.min(left, most) * sampleBytes);
      for (let at = 0; at < chunk.length;) {
        const count = Math.min(counts[run], (chunk.length - at) / sampleBytes);
        const [from, end] = [run * sampleBytes, at + count * sampleBytes];
        if (count > 64) chunk.fill(samples.subarray(from, from + sampleBytes), at, end);
        else
          for (let to = at; to < end; to++) chunk[to] = samples[from + ((to - at) % sampleBytes)];
        at = end;
        if ((counts[run] -= count) === 0) run++;
      }
      yield chunk;
    }
    this.counts = [];
  }
}
