// What the shared parts of the group code take of an iCE40, with the core's ports and without packets.
// The factors come from Yosys's counts, module by module; tb/sweep/groups.sweep.ts holds the sums against it.
import { longestCodeword } from '../../../../../model/fitted/frame/code.js';
import { GROUP } from '../../../../../model/fitted/kinds/groups/code/group.js';
import type { Cost } from '../../../../parts/cost/cost.js';
import { ice40Rams } from '../../../../parts/cost/hx8k.js';
import type { FittedShape } from '../../../shape.js';
import { UNRANKER_RAMS } from './decoder/group-reader.js';
import { blockOf } from './encoder/block-padder.js';
import { coderPlan } from './encoder/front-end.js';
import { groupShape } from './group-shape.js';

/** For each bit of a bus. */
const [INPUT_CELLS, OUTPUT_CELLS, GEARBOX_CELLS] = [3.4, 2.6, 4];
/** More than any pipeline of planes, and all that one block RAM holds. */
const PLANES_WORDS = 16;

function packerCells(chunkBits: number, codeBytes: number): number {
  const wordBits = 8 * codeBytes;
  return 1.8 * chunkBits + 0.88 * Math.log2(wordBits) * (chunkBits + wordBits / 2) + 2.2 * wordBits;
}

/** Without the predictor and the memories of the levels. */
export function groupFrontEndCost(
  shape: FittedShape,
  beatValues: number,
  valueBytes: number,
): Cost {
  const { code, dataBytes, codeBytes } = shape;
  const { missBits, planesBits, groupBits } = groupShape(code);
  const { pace, lanes } = coderPlan(beatValues);
  const beatBytes = beatValues * valueBytes;
  const blockBits = blockOf(code, beatBytes).beats * beatValues * missBits;
  const regrouping = 2 * blockBits - (blockBits > groupBits ? beatValues * missBits : blockBits);
  const chunkBits = pace === 1 ? lanes * longestCodeword(code) : Math.max(16, planesBits / 2);
  const joining = lanes > 1 ? 4.5 * chunkBits : 0;
  const coding = pace === 1 ? lanes * (560 + 16.5 * missBits) + 320 : 460 + 36 * missBits;
  const ports =
    8 * INPUT_CELLS * dataBytes +
    8 * OUTPUT_CELLS * codeBytes +
    (dataBytes === beatBytes ? 0 : 8 * GEARBOX_CELLS * Math.max(dataBytes, beatBytes));
  return {
    cells: ports + regrouping + coding + joining + packerCells(chunkBits, codeBytes),
    rams: pace === 1 ? lanes * ice40Rams(PLANES_WORDS, planesBits) : 0,
  };
}

/** Without the restorer and the memories of the levels. */
export function groupBackEndCost(shape: FittedShape, wordBytes: number): Cost {
  const { code, dataBytes, codeBytes } = shape;
  const { missBits, planesBits } = groupShape(code);
  const wordBits = 8 * wordBytes;
  const window = (planesBits + 46) * (Math.log2(wordBits) + 1) + 4 * wordBits;
  const splitter = codeBytes === wordBytes ? 0 : 40 + 3 * wordBits;
  const spreader = 2 * (code.unitCodewords ?? 1) * GROUP * missBits;
  const ports = 8 * INPUT_CELLS * codeBytes + 8 * (OUTPUT_CELLS + 1) * dataBytes;
  return { cells: 600 + 7 * missBits + window + splitter + spreader + ports, rams: UNRANKER_RAMS };
}
