// `fit`, step by step. Nothing is written before the last.
import { join } from 'node:path';
import { adviceFor } from '../../choose/fit/advice.js';
import { suggestionsFor } from '../../choose/fit/extra-stage.js';
import { checkedSplit, chooseFit, surveyFits } from '../../choose/fit/fit.js';
import { checkFitValues, type FitOptions } from '../../choose/fit/options.js';
import type { Pace } from '../../gen/fitted/live/pace.js';
import { generate } from '../../gen/generate.js';
import { concatBytes } from '../../model/bits/streams.js';
import { kindOf } from '../../model/fitted/kind.js';
import type { InputOptions } from '../../model/input/reading.js';
import { DEFAULT_TARGET, type TargetName } from '../../synth/targets.js';
import { gzipBytes } from '../../tools/gzip.js';
import { withProgress } from '../../tools/terminal/progress.js';
import { warn } from '../../tools/terminal/warn.js';
import {
  checkCoreFiles,
  checkCoreFolder,
  type FolderOptions,
  writeCoreFolder,
} from '../files/core-folder.js';
import { paceOf } from '../options/link-options.js';
import { shellCommand } from '../terminal/shell.js';
import { chooseBySynthesis, roomOf } from './budget.js';
import { estimatedFigures, measuredFigures, requireCheckTools } from './figures.js';
import { fitToLink } from './link.js';
import { readSample } from './read-sample.js';
import { type FitReport, reportText } from './report.js';

export interface FitFlags extends FitOptions, InputOptions, FolderOptions, Pace {
  output: string;
  check: boolean;
  json?: boolean;
  target?: TargetName;
}

function decodeCommand(profileFile: string, packet?: number): string {
  const packets = packet ? ['--packet', String(packet)] : [];
  // A name that starts with a dash would be taken for an option.
  const profile = profileFile.replace(/^-/, './-');
  const words = ['binomix', 'decompress', '--raw', '--profile', profile, ...packets];
  return `${shellCommand(words)} CODED -o DATA`;
}

export async function runFit(paths: string[], flags: FitFlags): Promise<void> {
  const { output, check, maxCells, target = DEFAULT_TARGET } = flags;
  // Unless a part is named, the HX8K is only a yardstick, and sets no limit.
  const room = flags.target && roomOf(flags.target);
  // The other checks depend on the kind, which a file may yet state.
  checkFitValues(flags);
  const pace = paceOf(flags, flags);
  checkCoreFolder(output);
  const sample = await readSample(paths, flags);
  const options = { ...flags, ...sample.layout, room };
  const split = checkedSplit(sample.excerpts, options);
  if (check) await requireCheckTools(target);
  sample.tell();
  const survey = await withProgress('fitting', async (progress) => {
    progress.announce();
    const onProgress = (share: number): void => progress.set('taps', `${Math.floor(100 * share)}%`);
    return surveyFits(split, { ...options, onProgress });
  });
  const chosen =
    check && (maxCells || room)
      ? await chooseBySynthesis(survey, target, maxCells)
      : chooseFit(survey, maxCells);
  const data = concatBytes(sample.excerpts);
  const { fit, link } = pace
    ? await fitToLink(chosen, { data, pace, check, room })
    : { fit: chosen };
  const core = generate(fit.core);
  checkCoreFiles(output, core, flags);
  core.warnings.forEach(warn);
  const gzip = await gzipBytes(concatBytes(split.heldOut.map((part) => part.data)), 9);
  const results = check
    ? await measuredFigures(core, fit, data, target)
    : estimatedFigures(core, fit);
  await writeCoreFolder(output, core, flags);

  const { name } = core.manifest;
  const profileFile = join(output, `${name}.profile.json`);
  const report: FitReport = {
    core: name,
    folder: output,
    profileFile,
    profile: fit.profile,
    guessed: kindOf(fit.profile).layout(fit.profile).samples !== undefined && !options.samples,
    rowBits: fit.rowBits ?? null,
    sampleBytes: sample.totalBytes,
    excerptBytes: data.length,
    heldOut: { bytes: fit.heldOutBytes, codedBytes: fit.codedBytes, gzipBytes: gzip },
    ratio: fit.codedBytes / fit.heldOutBytes,
    checked: check,
    target,
    idleWidths: fit.idleWidths,
    suggestions: suggestionsFor(split, options, fit),
    advice: adviceFor(split, options, fit),
    results,
    ...(link && { fifoPeak: link.fifoPeak, packetsLost: link.packetsLost, link }),
    decodeCommand: decodeCommand(profileFile, flags.packet),
  };
  console.log(flags.json ? JSON.stringify(report, null, 2) : reportText(report));
}
