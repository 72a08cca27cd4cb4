// The cores for pictures that `make report` places and routes, and their limits.
import type { TargetCore } from '../hardware/target-cores.js';
import { fitPicture, type PicturePair, readPictures } from './picture-pairs.js';

const LEAST_DECODED_MEGAPIXELS = 40;
/** The targets are stated for this width. */
const WIDTH = 768;
const CAMERA = { width: 640, height: 480, bandRows: 30 };

/** The left part of each row. */
function cropped(pair: PicturePair, width: number): PicturePair {
  const stride = pair.layout.width;
  const [train, test] = [pair.train, pair.test].map((data) =>
    data.filter((_, at) => at % stride < width),
  );
  return { ...pair, train, test, layout: { ...pair.layout, width } };
}

function greyCores(pair: PicturePair): TargetCore[] {
  const { profile } = fitPicture(pair);
  return [
    {
      title: `${pair.name}, 1 lane`,
      options: { profile },
      pair,
      limits: {
        encoder: { cells: 1400, mhz: 120, bytesPerClock: 0.999 },
        decoder: { cells: 2400, megabytesPerSecond: LEAST_DECODED_MEGAPIXELS },
      },
    },
    {
      title: `${pair.name}, 4 lanes`,
      options: { profile, lanes: 4 },
      pair,
      limits: { encoder: { cells: 2500, mhz: 115, megabytesPerSecond: 460 } },
    },
  ];
}

function colourCore(pair: PicturePair): TargetCore {
  return {
    title: 'rgb',
    options: fitPicture(pair).core,
    pair,
    limits: {
      encoder: { cells: 2600, mhz: 110, bytesPerClock: 2.997 },
      decoder: { cells: 3400, megabytesPerSecond: 3 * LEAST_DECODED_MEGAPIXELS },
    },
  };
}

function cameraCore(whole: PicturePair): TargetCore {
  const { width, height, bandRows } = CAMERA;
  const pair = cropped(whole, width);
  return {
    title: `${width} by ${height}, video, live, UP5K`,
    options: fitPicture(pair, { video: true, height, live: true, packet: bandRows * width }).core,
    pair,
    target: 'ice40-up5k',
    limits: { encoder: { cells: 5280, rams: 30, mhz: 48 } },
  };
}

/** A core is left out where the corpus lacks its picture. */
export async function pictureCores(corpus?: string): Promise<TargetCore[]> {
  const pairs = await readPictures(corpus);
  const named = (name: string): PicturePair[] =>
    pairs.filter(
      (pair) => pair.name === name && pair.layout.samples === 'u8' && pair.layout.width >= WIDTH,
    );
  return [
    ...[...named('grey'), ...named('bayer')].flatMap((pair) => greyCores(cropped(pair, WIDTH))),
    ...named('colour').map(colourCore),
    ...named('grey').map(cameraCore),
  ];
}
