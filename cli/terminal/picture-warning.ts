// Any bytes come back whole from a core for pictures, but the size means little for another shape.
import { sampleLayout } from '../../model/bits/sample-format.js';
import type { Layout } from '../../model/input/reading.js';
import type { AnyProfile } from '../../model/schemes/saved-profile.js';
import { grouped } from '../../model/wording.js';
import { inputName } from '../../tools/files/file-errors.js';
import { warn } from '../../tools/terminal/warn.js';

function rowsOf({ width = 0, pixels, samples = 'u8' }: Layout): string {
  const colour = pixels === 'rgb' ? 'colour' : 'grey';
  return `rows of ${grouped(width)} ${colour} pixels of ${8 * sampleLayout(samples).bytes} bits`;
}

export function warnOfOtherPicture(path: string, reading: Layout, profile?: AnyProfile): void {
  if (profile?.version !== 2 || profile.kind !== 'pictures') return;
  const taken = rowsOf({ ...profile, samples: profile.sampleFormat });
  if (reading.width && rowsOf(reading) !== taken) {
    warn(
      `${inputName(path)} has ${rowsOf(reading)}, and the core takes ${taken}; fit a core to it`,
    );
  } else if (reading.rowBits && !reading.samples) {
    warn(`${inputName(path)} is read as bits; --pixels ${profile.pixels} keeps its values`);
  }
}
