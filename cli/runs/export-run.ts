import { span } from '../../model/arithmetic.js';
import { startsWithHeader } from '../../model/container/format.js';
import { DataError, UsageError } from '../../model/errors.js';
import type { DataLayout } from '../../model/fitted/frame/fitting.js';
import { kindOf } from '../../model/fitted/kind.js';
import { checkExport, type ExportOptions, planExport } from '../../model/output/export.js';
import {
  formatOfName,
  OUTPUT_FORMATS,
  type OutputFormat,
  WRITERS,
} from '../../model/output/formats.js';
import { overlaid, shapeOf } from '../../model/output/shape.js';
import type { AnyProfile } from '../../model/schemes/saved-profile.js';
import { outputName } from '../../tools/files/file-errors.js';
import { openInput } from '../../tools/files/file-source.js';
import { blaming, checkBinaryOutput, checkFiles, writeChunks } from '../../tools/files/files.js';
import { loadProfile } from '../../tools/files/profile-file.js';
import { warn } from '../../tools/terminal/warn.js';

export interface ExportFlags extends ExportOptions, DataLayout {
  output: string;
  profile?: string;
  as?: OutputFormat;
}

const TEXT_FORMATS: OutputFormat[] = ['csv', 'vcd'];
const PICTURE_NUMBER = /%(0\d)?d/;

async function layoutOf(flags: ExportFlags): Promise<DataLayout> {
  const { samples, channels, width, pixels, probes } = flags;
  if ((flags.profile ?? samples ?? width ?? probes) === undefined) {
    throw new UsageError('say what the bytes are: give --profile, --samples, --width or --probes');
  }
  const profile =
    flags.profile === undefined ? undefined : await loadProfile<AnyProfile>(flags.profile);
  const known = profile?.version === 2 ? kindOf(profile).layout(profile) : {};
  return overlaid(known, { samples, channels, width, pixels, probes });
}

/** With --height, %d or %04d in the name counts the files from 0. */
function outputPaths({ output, height }: ExportFlags, files: number): string[] {
  if (height && PICTURE_NUMBER.test(output)) {
    return span(0, files - 1).map((file) =>
      output.replace(PICTURE_NUMBER, (_, digits = 0) => `${file}`.padStart(Number(digits), '0')),
    );
  }
  if (files === 1) return [output];
  throw new UsageError(
    `there are ${files} pictures; put %d or %04d in the output's name, or leave out --height`,
  );
}

export async function runExport(path: string, flags: ExportFlags): Promise<void> {
  const format = flags.as ?? formatOfName(flags.output);
  if (!format) {
    throw new UsageError(
      `the output's name tells no format; end it in .${OUTPUT_FORMATS.join(', .')}, or give --as`,
    );
  }
  const writer = await WRITERS[format]();
  const shape = shapeOf(await layoutOf(flags));
  checkExport(writer, shape, flags);
  const [first] = outputPaths(flags, 1);
  checkFiles([path], [first]);
  if (!TEXT_FORMATS.includes(format)) checkBinaryOutput(first);
  const { head, withSource } = await openInput(path);
  await blaming(path, () =>
    withSource(undefined, async (source) => {
      if (startsWithHeader(head)) throw new DataError('it is a container; decompress it first');
      const { summary, warnings, files, chunks } = planExport(source, writer, shape, flags);
      const paths = outputPaths(flags, files);
      checkFiles([], paths);
      for (const [file, each] of paths.entries()) await writeChunks(each, chunks(file));
      const last = files > 1 ? ` to ${outputName(paths[files - 1])}` : '';
      console.error(`binomix: wrote ${outputName(first)}${last} as ${summary}`);
      warnings.forEach((warning) => warn(warning));
    }),
  );
}
