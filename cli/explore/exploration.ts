// Ranks the cores beside gzip, all on the same part of the sample, and picks one.
import {
  type Candidate,
  type ExploreOptions,
  refitted,
  version1Candidates,
  version2Candidates,
} from '../../choose/explore/candidates.js';
import { bestTradeOffs, pickCore } from '../../choose/explore/pick.js';
import { type Sample, scaledToFiles, splitReadings } from '../../choose/explore/sample.js';
import { type OwnProfile, ownProfiles } from '../../choose/explore/sharing.js';
import { checkFitOptions } from '../../choose/fit/options.js';
import { statedLayout, type StatedLayout } from '../../choose/fit/stated-layout.js';
import { sum } from '../../model/arithmetic.js';
import { concatBytes } from '../../model/bits/streams.js';
import { UsageError } from '../../model/errors.js';
import { BLOCK_SIZES } from '../../model/fitted/kinds/bits/profile.js';
import type { Reading } from '../../model/input/reading.js';
import { gzipBytes } from '../../tools/gzip.js';
import { layoutConflict } from '../fit/read-sample.js';

export interface Sizes {
  bytes: number;
  gzip1: number;
  gzip9: number;
}

export interface Exploration {
  options: ExploreOptions;
  sample: Sample;
  layout: StatedLayout;
  /** Why `fit` would refuse these files together, if it would. */
  conflict?: string;
  /** gzip's sizes are scaled from the parts held out, like those of the cores. */
  files: (Sizes & { path: string })[];
  total: Sizes;
  /** Smallest output first. */
  candidates: Candidate[];
  tradeOffs: Candidate[];
  pick: Candidate;
  /** The row that the search for taps found. */
  rowBits?: number;
  /** Empty for a single file. */
  own: OwnProfile[];
}

/** Its header and trailer. */
const GZIP_FIXED_BYTES = 18;

export async function gzipSizes(contents: Uint8Array[]): Promise<Sizes[]> {
  const sizes: Sizes[] = [];
  for (const data of contents) {
    const [gzip1, gzip9] = await Promise.all([gzipBytes(data, 1), gzipBytes(data, 9)]);
    sizes.push({ bytes: data.length, gzip1, gzip9 });
  }
  return sizes;
}

async function besideGzip(sample: Sample): Promise<Exploration['files']> {
  const parts = await gzipSizes(
    sample.files.map(({ heldOut }) => concatBytes(heldOut.map(({ data }) => data))),
  );
  const [gzip1, gzip9] = (['gzip1', 'gzip9'] as const).map((level) =>
    scaledToFiles(
      sample,
      parts.map((part) => part[level]),
      GZIP_FIXED_BYTES,
    ),
  );
  return sample.files.map(({ path, reading }, index) => ({
    path,
    bytes: reading.bytes.length,
    gzip1: gzip1[index],
    gzip9: gzip9[index],
  }));
}

export function checkSkipOptions({ arch, blockSizes, samples, channels }: ExploreOptions): void {
  if (arch !== 'skip') return;
  checkFitOptions({ arch, samples, channels });
  if (!BLOCK_SIZES.some((n) => blockSizes.includes(n))) {
    throw new UsageError(`--arch skip takes n = ${BLOCK_SIZES.join(', ')}; list one of them in -n`);
  }
}

export async function explore(
  paths: string[],
  readings: Reading[],
  options: ExploreOptions,
): Promise<Exploration> {
  const skips = options.arch === 'skip';
  const conflict = layoutConflict(paths, readings);
  if (conflict && skips) throw new UsageError(`${conflict}; explore each kind of file alone`);
  const sample = splitReadings(paths, readings, skips);
  const files = await besideGzip(sample);
  const totalOf = (size: keyof Sizes): number => sum(files.map((file) => file[size]));
  const total = { bytes: totalOf('bytes'), gzip1: totalOf('gzip1'), gzip9: totalOf('gzip9') };

  const layout = statedLayout(readings, options);
  const version2 = conflict ? { candidates: [] } : version2Candidates(sample, layout, options);
  const candidates = [...version1Candidates(sample, options), ...version2.candidates];
  let pick = pickCore(candidates);
  while (pick.method === 'lean' && pick.tapsAllowed === undefined) {
    candidates.splice(candidates.indexOf(pick), 1, ...refitted(pick, sample, layout, options));
    pick = pickCore(candidates);
  }
  return {
    ...version2,
    options,
    sample,
    layout,
    conflict,
    files,
    total,
    candidates: candidates.sort((a, b) => a.bytes - b.bytes),
    tradeOffs: bestTradeOffs(candidates),
    pick,
    own: ownProfiles(sample, pick, options),
  };
}
