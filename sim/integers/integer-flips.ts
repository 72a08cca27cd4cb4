// What one flipped bit costs: each bit of a frame in turn, through a decoder core.
import { span } from '../../model/arithmetic.js';
import type { IntegerCode } from '../../model/delimiter/code.js';
import { zipfValues } from '../../model/delimiter/zipf.js';
import { DataError } from '../../model/errors.js';
import { seededRandom } from '../../model/random.js';
import { compareWithModel } from '../compare.js';
import type { Device } from '../device.js';
import { valuesOfLanes } from './integer-lanes.js';

export interface FlipDamage {
  /** The index of the value whose codeword was hit; past the last one for the frame's ending. */
  hit: number;
  /** The values from `intactBefore` on, `lost` in number, gave way to `wrong` others. */
  intactBefore: number;
  lost: number;
  wrong: number;
  flagged: boolean;
}

/** Zipf values, then every three of the shortest codewords in a row, which are the most fragile. */
export function flipSample(code: IntegerCode, zipfCount: number, alphabet: number): number[] {
  const shortest = span(code.minValue, code.minValue + 3);
  const triples = shortest.flatMap((a) =>
    shortest.flatMap((b) => shortest.flatMap((c) => [a, b, c])),
  );
  return [...zipfValues(seededRandom(1), zipfCount, alphabet, code.minValue), ...triples];
}

export async function flipEachBit(
  decoder: Device,
  code: IntegerCode,
  values: number[],
): Promise<FlipDamage[]> {
  const frame = code.encodeFrame(values);
  const frames = span(0, 8 * frame.length - 1).map((bit) =>
    frame.with(bit >>> 3, frame[bit >>> 3] ^ (0x80 >>> (bit & 7))),
  );
  const { outputs, mismatch } = await compareWithModel(decoder, frames);
  if (mismatch) throw new DataError(`${decoder.module}: ${mismatch}`);

  const owners = values.flatMap(
    (value, index) => Array(code.length(value)).fill(index) as number[],
  );
  return outputs.map(({ bytes, flagged }, bit) => {
    const got = [...valuesOfLanes(bytes, decoder.top.laneBytes ?? 1)];
    const hit = owners[bit] ?? values.length;
    const common = Math.min(got.length, values.length);
    // Among equal values the damage could be placed anywhere, so the start is matched up to the hit.
    let before = 0;
    while (before < Math.min(common, hit) && got[before] === values[before]) before++;
    let after = 0;
    while (after < common - before && got.at(-1 - after) === values.at(-1 - after)) after++;
    const intact = before + after;
    const [lost, wrong] = [values.length - intact, got.length - intact];
    return { hit, intactBefore: before, lost, wrong, flagged };
  });
}
