// Whether a file is read as a picture, and of what width.
import { coloursOf, type PixelFormat } from '../bits/pixel-format.js';
import { DataError } from '../errors.js';
import type { InputOptions, Layout } from './reading.js';

/** What a file states about its own rows. */
export interface PictureShape {
  /** The pixels in a row of a grey or colour picture. */
  width?: number;
  /** An array's shape. */
  axes?: number[];
}

/** A picture file is a row of samples where only --samples or --channels speaks of it. */
export function readsAsPicture({ width, pixels, samples, channels }: InputOptions): boolean {
  return (width ?? pixels) !== undefined || (samples ?? channels) === undefined;
}

/** The last axis, or the one before it where the last holds a pixel's colours. */
function widthOfArray(axes: number[], pixels?: PixelFormat): number | undefined {
  if (axes.length < 2) return undefined;
  const [before, last] = axes.slice(-2);
  if (axes.length > 2 && last === coloursOf(pixels)) return before;
  if (pixels === 'rgb') {
    throw new DataError('with --pixels rgb, an array is rows by width by 3; reshape it');
  }
  if (axes.length > 2 && last === 3) {
    throw new DataError('its last axis holds three colours; give --pixels rgb');
  }
  return last;
}

export function pictureLayout(
  shape: PictureShape & { channels?: number; rowWords?: number; type: { kind: string } },
  options: InputOptions,
): Pick<Layout, 'width' | 'pixels'> {
  const isAsked = (options.width ?? options.pixels) !== undefined;
  if (!isAsked && !(shape.width && readsAsPicture(options))) return {};
  if (shape.rowWords && shape.type.kind === 'packed') {
    throw new DataError('it is bilevel, and is coded as bits; leave out --pixels and --width');
  }
  const pixels = shape.width && shape.channels === 3 ? 'rgb' : options.pixels;
  const own = shape.width ?? widthOfArray(shape.axes ?? [], pixels);
  const width = options.width ?? own;
  if (width === undefined) {
    throw new DataError('it does not say how many pixels make a row; give --width');
  }
  if (own !== undefined && own !== width) {
    throw new DataError(`its rows have ${own} pixels, not ${width}; leave out --width`);
  }
  if ((options.channels ?? coloursOf(pixels)) !== coloursOf(pixels)) {
    throw new DataError('a picture has no channels but its colours; leave out --channels');
  }
  return { width, ...(pixels && { pixels }) };
}
