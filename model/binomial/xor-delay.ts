/** A delay line up to this long is made of flip-flops; a longer one may take block RAM. */
export const SHORT_DISTANCE = 128;

/** XORs each bit with the original data's bit `distance` places earlier, a block at a time. */
export class XorDelay {
  /** The last `distance` bits of original data, newest lowest. */
  private history = 0n;

  constructor(
    private readonly n: number,
    private readonly distance: number,
  ) {}

  apply(block: bigint): bigint {
    if (this.distance === 0) return block;
    const mixed = block ^ this.delayed(block);
    this.remember(block);
    return mixed;
  }

  undo(mixed: bigint): bigint {
    if (this.distance === 0) return mixed;
    // A distance below n reaches into this same block: each pass settles `distance` more bits.
    let block = mixed;
    for (let settled = 0; settled < this.n; settled += this.distance) {
      block = mixed ^ this.delayed(block);
    }
    this.remember(block);
    return block;
  }

  private delayed(block: bigint): bigint {
    return ((this.history << BigInt(this.n)) | block) >> BigInt(this.distance);
  }

  private remember(block: bigint): void {
    this.history = BigInt.asUintN(this.distance, (this.history << BigInt(this.n)) | block);
  }
}
