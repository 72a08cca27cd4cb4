// The lanes and buses of a core for pictures.
import { MIN_WIDTH } from '../../../../model/bits/pixel-format.js';
import { UsageError } from '../../../../model/errors.js';
import type { DataLayout } from '../../../../model/fitted/frame/fitting.js';
import { GROUP } from '../../../../model/fitted/kinds/groups/code/group.js';
import { geometryOf } from '../../../../model/fitted/kinds/pictures/geometry.js';
import type { PicturesProfile } from '../../../../model/fitted/kinds/pictures/profile.js';
import { MAX_PACKET_BYTES } from '../../../../model/fitted/packets/size.js';
import { counted } from '../../../../model/wording.js';
import type { CoreOptions } from '../../../options.js';
import { checkArchitecture, requireChoice, withLanes } from '../../checks.js';
import type { Datapath, FittedShape } from '../../shape.js';
import { videoFormat } from './video/video.js';

export type PicturesShape = FittedShape<PicturesProfile>;

/** The levels' loop takes one group a clock. */
const LANES = { grey: [1, 2, 4], bayer: [1, 2, 4], rgb: [1] };

/** Undefined for a packet of whole rows; or else what is wrong with it, and the cure. */
export function splitRowFault(packet: number | undefined, rowBytes: number): string | undefined {
  if (packet === undefined || packet % rowBytes === 0) return undefined;
  const most = Math.floor(MAX_PACKET_BYTES / rowBytes);
  const rows = Math.max(1, Math.min(most, Math.round(packet / rowBytes)));
  return `a packet of ${counted(packet, 'byte')} splits a row of ${rowBytes}; take --packet ${rows * rowBytes}, which is ${counted(rows, 'row')}`;
}

export function picturesDatapath(_: number, options: CoreOptions, layout: DataLayout): Datapath {
  const { width = MIN_WIDTH, pixels = 'grey', samples: sampleFormat = 'u8' } = layout;
  const format = { width, pixels, sampleFormat };
  const { valueBytes, pixelBytes, rowBytes } = geometryOf(format);
  if (checkArchitecture(options) === 'skip') {
    throw new UsageError('--arch skip is for sparse bits; for more pixels a clock take --lanes');
  }
  const lanes = requireChoice(
    '--lanes',
    options.lanes ?? 1,
    LANES[pixels],
    `for ${pixels} pictures`,
  );
  // Where packets can be lost, or their rows are marked, each must be a band of whole rows.
  const fault = splitRowFault(options.packet, rowBytes);
  if (fault && (options.live || options.video)) throw new UsageError(fault);
  if (options.height !== undefined && !options.video) {
    throw new UsageError('--height is for --video; add that, or leave it out');
  }
  const video = options.video ? videoFormat(format, lanes, options) : undefined;
  const beatBytes = lanes * pixelBytes;
  // So wide that a codeword seldom waits: a lone value's comes in halves, and any other whole.
  const codeValues = beatBytes === valueBytes ? GROUP / 2 : GROUP;
  const { dataBytes = beatBytes, codeBytes = codeValues * valueBytes } = options;
  const buses = withLanes(lanes, pixelBytes, { dataBytes, codeBytes });
  return { ...buses, beatUnits: 1, beatBytes, video };
}
