import { bitsToHold, gcd, span } from '../../../../../../model/arithmetic.js';
import type { GroupCode } from '../../../../../../model/fitted/kinds/groups/code/headers.js';
import type { Stage } from '../../../../../design.js';
import { stage } from '../../../../../part.js';
import { wordShape } from '../../../../../stream/words.js';

/** The fewest whole beats that make whole units. */
export interface Block {
  beats: number;
  units: number;
}

export function blockOf({ unitBytes }: GroupCode, beatBytes: number): Block {
  const common = gcd(unitBytes, beatBytes);
  return { beats: unitBytes / common, units: beatBytes / common };
}

/** Its latency is that from an empty frame's word to the end of its block. */
export function blockPadder(
  code: GroupCode,
  lanes: number,
  bytes: number,
  joinsEnd: boolean,
): Stage {
  const { unitBytes, tailBits } = code;
  const { beats, units } = blockOf(code, lanes * bytes);
  const word = wordShape(lanes * bytes);
  const beatBits = Math.max(1, bitsToHold(beats - 1));
  const endings = span(0, beats - 1).flatMap((beat) =>
    span(0, word.bytes).map((length) => {
      const filled = beat * word.bytes + length;
      const missing = units - Math.ceil(filled / unitBytes);
      return { beat, length, tail: filled % unitBytes, present: 2 ** units - 2 ** missing };
    }),
  );
  const view = {
    word,
    beats,
    units,
    lanes,
    joinsEnd,
    tailBits,
    beatBits,
    lastBeat: beats - 1,
    endings,
    starts: span(0, lanes - 1).map((lane) => lane * bytes),
  };
  return stage(
    'fitted/kinds/groups/code/encoder/block_padder',
    view,
    (joinsEnd ? 1 : 2) * beats - 1,
  );
}
