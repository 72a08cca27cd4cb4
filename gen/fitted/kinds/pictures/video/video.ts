// --video: the data side as AXI4-Stream video, with a mark on each picture and an end on each row.
import { bitsToHold, span } from '../../../../../model/arithmetic.js';
import { requireInteger, UsageError } from '../../../../../model/errors.js';
import {
  geometryOf,
  type PictureFormat,
} from '../../../../../model/fitted/kinds/pictures/geometry.js';
import type { PicturesProfile } from '../../../../../model/fitted/kinds/pictures/profile.js';
import type { Part, VideoFormat } from '../../../../design.js';
import type { CoreOptions } from '../../../../options.js';
import { stage } from '../../../../part.js';
import { top } from '../../../../spell.js';
import { stallingFifo } from '../../../../stream/fifo/fifo.js';
import type { PipeStage } from '../../../../stream/pipeline.js';
import { axisPorts } from '../../../../stream/ports.js';
import { powerOfTwoFrom, SKID_BUFFER } from '../../../../stream/stream.js';
import {
  givesWords,
  onWords,
  takesWords,
  wordLayout,
  wordShape,
} from '../../../../stream/words.js';
import { FRONT_DEPTH } from '../../../live/stages.js';
import { packetCutter } from '../../../packets/writer.js';
import type { FittedShape } from '../../../shape.js';

const FOLDER = 'fitted/kinds/pictures/video';
export const MAX_HEIGHT = 16384;
const LAP_COUNTER: Part = { module: 'lap_counter', template: `${FOLDER}/lap_counter` };

type Shape = FittedShape<PicturesProfile>;

/** Throws a UsageError unless a row is whole beats of `lanes` pixels. */
export function videoFormat(
  format: PictureFormat,
  lanes: number,
  options: CoreOptions,
): VideoFormat {
  const { height, dataBytes } = options;
  const { pixelBytes, rowBytes } = geometryOf(format);
  if (height === undefined) throw new UsageError('--video needs --height, the rows of a picture');
  requireInteger('--height', height, 1, MAX_HEIGHT);
  const beatBytes = lanes * pixelBytes;
  if ((dataBytes ?? beatBytes) !== beatBytes) {
    throw new UsageError(
      `a beat of video is a pixel for each lane; the nearest that works is --data-bytes ${beatBytes}`,
    );
  }
  if (format.width % lanes > 0) {
    throw new UsageError(
      `a row of video is whole beats, and ${lanes} lanes do not divide ${format.width} pixels; the nearest that works is --lanes ${format.width % 2 > 0 ? 1 : 2}`,
    );
  }
  if (options.anyKeep)
    throw new UsageError('a beat of video is always whole; leave out --any-keep');
  return { rowBytes, pictureBytes: height * rowBytes };
}

function bandsOf({ packet }: Shape, { pictureBytes }: VideoFormat): number {
  return Math.ceil(pictureBytes / (packet ?? pictureBytes));
}

const lap = (steps: number): { bits: number; last: number } => ({
  bits: Math.max(1, bitsToHold(steps - 1)),
  last: steps - 1,
});

function rasterView({ dataBytes }: Shape, { rowBytes, pictureBytes }: VideoFormat): object {
  return {
    word: wordShape(dataBytes),
    columns: lap(rowBytes / dataBytes),
    rows: lap(pictureBytes / rowBytes),
    // Either way, the bytes change their order.
    lanes: span(1, dataBytes).map((lane) => top(8, 8 * lane)),
  };
}

/** A faulty picture keeps the coder for a unit's beats in each band. Meanwhile a live source needs this many places. */
export function videoFifoDepth(shape: Shape, video: VideoFormat): number {
  const unitBeats = Math.ceil(shape.code.unitBytes / shape.dataBytes);
  return powerOfTwoFrom(Math.max(FRONT_DEPTH, 2 * unitBeats * bandsOf(shape, video)));
}

/** From the encoder's outer ports to its frames, which are pictures or bands. */
export function videoInput(shape: Shape, video: VideoFormat): PipeStage[] {
  const { dataBytes, packet, options } = shape;
  const view = { ...rasterView(shape, video), heldBits: 8 * dataBytes + 2 };
  const input: PipeStage = {
    ...stage(`${FOLDER}/video_input`, view, 1 + SKID_BUFFER.latency),
    parts: [LAP_COUNTER, SKID_BUFFER],
    takes: axisPorts('s', dataBytes, 1),
    gives: givesWords(dataBytes),
  };
  if (!packet) return [input];
  const count = bandsOf(shape, video);
  const filler = { word: wordShape(dataBytes), count, bands: lap(count) };
  const depth = videoFifoDepth(shape, video);
  return [
    input,
    packetCutter(packet, dataBytes),
    ...(options.live ? stallingFifo('video_fifo', wordLayout(8 * dataBytes), depth, false) : []),
    ...(count > 1 ? [onWords(stage(`${FOLDER}/band_filler`, filler, 0), dataBytes)] : []),
  ];
}

export function videoOutput(shape: Shape, video: VideoFormat): PipeStage {
  const { dataBytes, packet } = shape;
  const view = {
    ...rasterView(shape, video),
    inBands: packet !== undefined,
    bands: lap(bandsOf(shape, video)),
    beatBits: 9 * dataBytes + 3,
  };
  return {
    ...stage(`${FOLDER}/video_output`, view, SKID_BUFFER.latency),
    parts: [LAP_COUNTER, SKID_BUFFER],
    takes: takesWords(dataBytes),
    gives: axisPorts('m', dataBytes, 2),
  };
}
