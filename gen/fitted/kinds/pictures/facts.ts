import { longestCodeword } from '../../../../model/fitted/frame/code.js';
import { GROUP } from '../../../../model/fitted/kinds/groups/code/group.js';
import { geometryOf } from '../../../../model/fitted/kinds/pictures/geometry.js';
import { delayLineFact } from '../../../parts/cost/memory.js';
import { wordBytesOf } from '../../reader/words.js';
import type { KindFacts } from '../../shape.js';
import { SLOW_CLOCKS } from '../groups/facts.js';
import { picturesCost } from './cost.js';
import { type PicturesShape, splitRowFault } from './datapath.js';
import { CLOCKS_A_PIXEL, READER_WORD_BYTES } from './decoder/restorer.js';

/** The host fills a lost band as a whole one. */
function shortBandWarnings({ packet, video }: PicturesShape): string[] {
  if (!packet || !video || video.pictureBytes % packet === 0) return [];
  const [height, rows] = [video.pictureBytes, packet].map((bytes) => bytes / video.rowBytes);
  let even = Math.min(rows, height);
  while (height % even > 0) even--;
  return [
    `bands of ${rows} rows do not divide a height of ${height}, so --fill shifts later pictures if a last band is lost; take --packet ${even * video.rowBytes}`,
  ];
}

export function picturesFacts(shape: PicturesShape): KindFacts {
  const { code, lanes, packet } = shape;
  const { pixels, width } = code.profile;
  const { valueBytes, pixelBytes, rowBytes } = geometryOf(code.profile);
  const wordBits = 8 * Math.min(wordBytesOf(shape), READER_WORD_BYTES);
  const slowest = SLOW_CLOCKS + Math.ceil(longestCodeword(code) / wordBits);
  const peakBytes = pixelBytes / CLOCKS_A_PIXEL;
  const worstBytes = Math.min(peakBytes, (GROUP * valueBytes) / slowest);
  const rams = `iCE40 RAMs: about ${picturesCost(shape, 'encoder').rams} in the encoder, ${picturesCost(shape, 'decoder').rams} in the decoder`;
  const splitRow = splitRowFault(packet, rowBytes);
  return {
    name: `${pixels}${width}`,
    encoder: {
      pace: lanes > 1 ? `${lanes} pixels a clock` : 'one pixel a clock',
      isSteady: true,
      peakBytes: lanes * pixelBytes,
      worstBytes: lanes * pixelBytes,
    },
    decoder: {
      pace: `a pixel in ${CLOCKS_A_PIXEL} clocks${worstBytes < peakBytes ? ', and less where codewords are long' : ''}`,
      isSteady: false,
      peakBytes,
      worstBytes,
    },
    memory: delayLineFact(
      `${pixels === 'bayer' ? 'two rows' : 'a row'} of pixels, their groups' sizes, and the group code's own (${rams})`,
    ),
    warnings: splitRow ? [splitRow] : shortBandWarnings(shape),
  };
}
