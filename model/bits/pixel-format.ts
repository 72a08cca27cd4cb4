/** A container stores a pixel format as its place in this list, so new ones go at the end. */
export const PIXEL_FORMATS = ['grey', 'bayer', 'rgb'] as const;
export type PixelFormat = (typeof PIXEL_FORMATS)[number];

/** The pixels in a row of a picture that a core can take. */
export const MIN_WIDTH = 8;
export const MAX_WIDTH = 8192;

/** The values in one pixel. */
export function coloursOf(pixels?: PixelFormat): number {
  return pixels === 'rgb' ? 3 : 1;
}
