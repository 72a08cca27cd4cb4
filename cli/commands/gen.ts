import type { Command } from 'commander';
import { quoted } from '../../model/errors.js';
import type { FolderOptions } from '../files/core-folder.js';
import { addCoreOptions, type CoreFlags } from '../options/core-options.js';
import { addFolderOptions } from '../options/folder-options.js';
import { generatedCore } from '../options/generated-core.js';

async function run(flags: CoreFlags & FolderOptions & { output: string }): Promise<void> {
  const { writeCoreFolder } = await import('../files/core-folder.js');
  const core = await generatedCore(flags);
  await writeCoreFolder(flags.output, core, flags);
  const { name, title, tops } = core.manifest;
  console.log(`${title}: ${Object.keys(core.files).length} files in ${quoted(flags.output)}`);
  console.log(`top modules: ${Object.keys(tops).join(', ')}; data sheet: ${name}.md`);
}

export function addGenCommand(program: Command): void {
  addFolderOptions(addCoreOptions(program.command('gen')))
    .description("write a core's Verilog, file list, manifest and data sheet")
    .action(run);
}
