// What the cores for pictures take of an iCE40. tb/sweep/pictures.sweep.ts holds this against Yosys.
import { bitsToHold } from '../../../../model/arithmetic.js';
import { geometryOf } from '../../../../model/fitted/kinds/pictures/geometry.js';
import type { Side } from '../../../design.js';
import type { Cost } from '../../../parts/cost/cost.js';
import { ice40Rams } from '../../../parts/cost/hx8k.js';
import { addedUp, inCells } from '../../cost/options-cost.js';
import { groupBackEndCost, groupFrontEndCost } from '../groups/code/cost.js';
import type { PicturesShape } from './datapath.js';
import { READER_WORD_BYTES, restorerWords } from './decoder/restorer.js';
import { predictorWords } from './encoder/predictor.js';
import { guesser } from './guess/guesser.js';
import { sizesRam } from './guess/levels.js';
import { neighbours, type RamShape, rowRam } from './guess/neighbours.js';
import { videoFifoDepth } from './video/video.js';

/** Fitted to Yosys's counts: for each bit of a word, and for each bit of a row's further colours. */
const CELLS = {
  encoder: { fixed: 55, wordBit: 0, colourBit: 12.5 },
  decoder: { fixed: -70, wordBit: 4, colourBit: 8 },
};
const [ADDRESS_CELLS, RASTER_CELLS, FIFO_CELLS] = [2.7, 45, 70];
/** Past this depth, several RAMs share each bit of the output. */
const DEEPEST_RAM = 2048;

function ramCost({ words, bits }: RamShape): Cost {
  const selecting = bits * (Math.ceil(words / DEEPEST_RAM) - 1);
  const cells = ADDRESS_CELLS * bitsToHold(words) + selecting;
  return words > 0 ? { cells, rams: ice40Rams(words, bits) } : inCells(0);
}

function videoCost(shape: PicturesShape, side: Side): Cost {
  const { video, options, dataBytes } = shape;
  if (!video) return inCells(0);
  if (side === 'decoder' || !options.live) return inCells(RASTER_CELLS);
  const rams = ice40Rams(videoFifoDepth(shape, video), 8 * dataBytes + 2);
  return { cells: RASTER_CELLS + FIFO_CELLS, rams };
}

export function picturesCost(shape: PicturesShape, side: Side): Cost {
  const { code, lanes } = shape;
  const { profile } = code;
  const { stride, valueBytes } = geometryOf(profile);
  const isEncoder = side === 'encoder';
  const plan = isEncoder ? predictorWords(profile, lanes) : restorerWords(profile);
  const { wordBits, windowBits } = neighbours(side, profile, plan).view;
  const { fixed, wordBit, colourBit } = CELLS[side];
  return addedUp([
    isEncoder
      ? groupFrontEndCost(shape, plan.values, valueBytes)
      : groupBackEndCost(shape, READER_WORD_BYTES),
    ramCost(rowRam(profile, plan)),
    ramCost(sizesRam(code)),
    inCells(plan.values * guesser(side, profile, isEncoder).cells),
    inCells(
      fixed + windowBits + wordBit * wordBits + colourBit * (stride - 1) * profile.sampleBits,
    ),
    videoCost(shape, side),
  ]);
}
