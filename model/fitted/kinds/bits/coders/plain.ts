// The lean code for sparse bits: runs of empty blocks, ranks of light ones, and the others raw.
import { rank, unrank, weightOf } from '../../../../bits/numbers.js';
import { BitReader, BitWriter } from '../../../../bits/streams.js';
import { type FittedCode, symbolsOf } from '../../../frame/code.js';
import { damagedFrame } from '../../../frame/damage.js';
import { type FrameReader, type FrameWriter, wholeUnits } from '../../../frame/plain-codewords.js';
import type { BitsProfile } from '../profile.js';
import { dataOf, residualOf } from './predictor.js';

export function writeBlocks(
  code: FittedCode<BitsProfile>,
  data: Uint8Array,
  frame: FrameWriter,
): void {
  const weights = symbolsOf(code, 'weight');
  const [raw] = symbolsOf(code, 'raw');
  const blocks = new BitReader(residualOf(code.profile, wholeUnits(data, code.unitBytes)));
  while (blocks.remaining > 0) {
    const block = blocks.readBig(code.profile.n);
    const ranked = weights[weightOf(block) - 1];
    if (block === 0n) frame.skip();
    else if (ranked) frame.write(ranked, Number(rank(block)));
    else frame.write(raw, Number(block));
  }
}

export function readBlocks(code: FittedCode<BitsProfile>, frame: FrameReader): Uint8Array {
  const { n } = code.profile;
  const residual = new BitWriter();
  for (let symbol = frame.symbol(); symbol.kind !== 'end'; symbol = frame.symbol()) {
    if (symbol.kind === 'run') {
      for (let bytes = frame.runLength(symbol) * code.unitBytes; bytes > 0; bytes--) {
        residual.write(0, 8);
      }
      continue;
    }
    const payload = BigInt(frame.read(symbol.payloadBits));
    if (symbol.kind === 'weight' && payload >= symbol.ranks) throw damagedFrame('rank');
    residual.writeBig(symbol.kind === 'weight' ? unrank(payload, n, symbol.weight) : payload, n);
  }
  const length = frame.ending(residual.length / n);
  return dataOf(code.profile, residual.takeBytes()).subarray(0, length);
}
