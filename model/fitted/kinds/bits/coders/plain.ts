// The lean code for sparse bits: runs of empty blocks, ranks of light ones, and the others raw.
import { rank, unrank, weightOf } from '../../../../bits/numbers.js';
import { BitReader, BitWriter } from '../../../../bits/streams.js';
import { type CodeSymbol, symbolsOf } from '../../../frame/code.js';
import { damagedFrame } from '../../../frame/damage.js';
import { type FrameReader, type FrameWriter, wholeUnits } from '../../../frame/plain-codewords.js';
import type { BlockCode } from '../code.js';
import { dataOf, residualOf } from './predictor.js';

/** The blocks of the residual. */
export function* blocksOf({ profile, unitBytes }: BlockCode, data: Uint8Array): Iterable<bigint> {
  const blocks = new BitReader(residualOf(profile, wholeUnits(data, unitBytes)));
  while (blocks.remaining > 0) yield blocks.readBig(profile.n);
}

export function blockWriter(code: BlockCode, frame: FrameWriter): (block: bigint) => void {
  const weights = symbolsOf(code, 'weight');
  const [raw] = symbolsOf(code, 'raw');
  return (block) => {
    const ranked = weights[weightOf(block) - 1];
    if (block === 0n) frame.skip();
    else if (ranked) frame.write(ranked, Number(rank(block)));
    else frame.write(raw, Number(block));
  };
}

export function writeBlocks(code: BlockCode, data: Uint8Array, frame: FrameWriter): void {
  const write = blockWriter(code, frame);
  for (const block of blocksOf(code, data)) write(block);
}

/** Gathers a frame's residual, as its codewords are read. */
export class Residual {
  private readonly bits = new BitWriter();

  constructor(
    private readonly code: BlockCode,
    private readonly frame: FrameReader,
  ) {}

  /** Reads the payload of a ranked or raw block. */
  readBlock(symbol: CodeSymbol): bigint {
    const payload = BigInt(this.frame.read(symbol.payloadBits));
    if (symbol.kind !== 'weight') return payload;
    if (payload >= symbol.ranks) throw damagedFrame('rank');
    return unrank(payload, this.code.profile.n, symbol.weight);
  }

  skip(blocks: number): void {
    for (let bytes = blocks * this.code.unitBytes; bytes > 0; bytes--) this.bits.write(0, 8);
  }

  add(block: bigint): void {
    this.bits.writeBig(block, this.code.profile.n);
  }

  /** Reads what follows the end's header, and gives the frame's data. */
  finish(): Uint8Array {
    const { profile } = this.code;
    const length = this.frame.ending(this.bits.length / profile.n);
    return dataOf(profile, this.bits.takeBytes()).subarray(0, length);
  }
}

export function readBlocks(code: BlockCode, frame: FrameReader): Uint8Array {
  const residual = new Residual(code, frame);
  for (let symbol = frame.symbol(); symbol.kind !== 'end'; symbol = frame.symbol()) {
    if (symbol.kind === 'run') residual.skip(frame.runLength(symbol));
    else residual.add(residual.readBlock(symbol));
  }
  return residual.finish();
}
