// Whether one profile serves several files: each under the pick, and under a profile of its own.
import { bytesIn, spread, thinned } from '../../model/bits/split.js';
import { MIN_SAMPLE_BYTES } from '../fit/sample.js';
import { statedLayout } from '../fit/stated-layout.js';
import {
  type Candidate,
  type ExploreOptions,
  version1Candidates,
  version2Candidates,
} from './candidates.js';
import { closeToSmallest } from './pick.js';
import { type Sample, type SampleFile, sampleOf } from './sample.js';

/** A file is ill served if its own profile saves this share of its output, and of its input. */
export const CLEAR_SAVING = { ofOutput: 0.1, ofInput: 0.001 };
/** Each file takes a search of its own. So many at most share so many bytes to fit. */
const COMPARED = { files: 12, bytes: 384 << 10 };

export interface OwnProfile {
  /** The file's place in the sample. */
  index: number;
  core: Candidate;
  isServed: boolean;
}

/** What would be picked for this file alone. Version 1 is tried only where it may win. */
function ownCore(
  file: SampleFile,
  pick: Candidate,
  options: ExploreOptions,
): Candidate | undefined {
  const alone = sampleOf([file], true);
  const layout = statedLayout([file.reading], options);
  return closeToSmallest([
    ...(pick.profile ? [] : version1Candidates(alone, options)),
    ...version2Candidates(alone, layout, options).candidates,
  ]);
}

/** Of many files it takes a spread, from the one that the pick codes best to the worst. */
export function ownProfiles(
  sample: Sample,
  pick: Candidate,
  options: ExploreOptions,
): OwnProfile[] {
  const { files, isSplit } = sample;
  const ratio = (index: number): number =>
    pick.fileBytes[index] / files[index].reading.bytes.length;
  const splittable = [...files.keys()].filter((index) => {
    const { reading, heldOut } = files[index];
    return reading.bytes.length >= MIN_SAMPLE_BYTES && bytesIn(heldOut) > 0;
  });
  if (!isSplit || splittable.length < 2) return [];
  const compared = spread(
    splittable.sort((a, b) => ratio(b) - ratio(a)),
    COMPARED.files,
  );
  return compared
    .sort((a, b) => a - b)
    .flatMap((index) => {
      const file = files[index];
      const fitted = thinned(file.fitted, COMPARED.bytes / compared.length);
      const core = ownCore({ ...file, fitted }, pick, options);
      if (!core) return [];
      const shared = pick.fileBytes[index];
      const clear = Math.max(
        CLEAR_SAVING.ofOutput * shared,
        CLEAR_SAVING.ofInput * file.reading.bytes.length,
      );
      return [{ index, core, isServed: shared - core.bytes <= clear }];
    });
}
