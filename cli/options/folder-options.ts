import { type Command, Option } from 'commander';

export function forceOption(): Option {
  return new Option('--force', 'also replace files in the folder that you wrote or edited');
}

/** For the commands that write a core's folder. */
export function addFolderOptions(command: Command): Command {
  return command
    .requiredOption('-o, --output <folder>', 'the folder to write into')
    .addOption(forceOption());
}
