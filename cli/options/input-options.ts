import { type Command, InvalidArgumentError, Option } from 'commander';
import { PIXEL_FORMATS } from '../../model/bits/pixel-format.js';
import { MAX_CHANNELS, SAMPLE_FORMATS } from '../../model/bits/sample-format.js';
import { parseHertz } from '../../model/input/captures/hertz.js';
import {
  flagOf,
  INPUT_FORMATS,
  INPUT_OPTION_NAMES,
  type InputOptions,
  type Radix,
  RADIXES,
} from '../../model/input/reading.js';
import { wholeNumber } from '../../tools/terminal/arguments.js';

function radixOf(text: string): Radix {
  const index = ['bin', 'oct', 'dec', 'hex'].indexOf(text.toLowerCase());
  const radix = RADIXES[index] ?? RADIXES.find((known) => String(known) === text);
  if (!radix) throw new InvalidArgumentError('Give 2, 8, 10 or 16.');
  return radix;
}

function channelCount(text: string): number {
  const count = wholeNumber(text);
  if (count < 1 || count > MAX_CHANNELS) {
    throw new InvalidArgumentError(`Give 1 to ${MAX_CHANNELS}.`);
  }
  return count;
}

function pixelCount(text: string): number {
  const count = wholeNumber(text);
  if (count < 1) throw new InvalidArgumentError('Give the pixels in a row.');
  return count;
}

function added(name: string, earlier: string[] = []): string[] {
  return [...earlier, name];
}

export function hertz(text: string): number {
  const rate = parseHertz(text);
  if (!rate) throw new InvalidArgumentError('Give a rate in hertz, such as 48000, 44.1k or 24M.');
  return rate;
}

/** The flags of every command that reads a user's data. They arrive as `InputOptions`. */
export function addInputOptions(command: Command): Command {
  const as = new Option('--as <format>', "the file's format; raw is its own bytes");
  const samples = new Option('--samples <format>', 'the format of a sample');
  const pixels = new Option('--pixels <format>', "a picture's pixels; rgb is R, G, B in turn");
  return command
    .optionsGroup('Input:')
    .addOption(as.choices(INPUT_FORMATS))
    .option('--column <name>', 'a column or signal, by name or number from 1; may repeat', added)
    .option('--clock <name>', 'take a sample just before each rising edge of this signal')
    .option('--sample-rate <hz>', 'sample a file that holds only the changes, as in 24M', hertz)
    .option('--headings <line>', "the line of a table's headings; 0 for none", wholeNumber)
    .option('--radix <radix>', 'of the numbers in a text file: 2, 8, 10 or 16', radixOf)
    .addOption(samples.choices(SAMPLE_FORMATS))
    .option('--channels <count>', `interleaved channels, 1 to ${MAX_CHANNELS}`, channelCount)
    .option('--width <pixels>', 'of a picture, where the file does not say', pixelCount)
    .addOption(pixels.choices(PIXEL_FORMATS))
    .optionsGroup('Options:');
}

/** The same flags again, for a command that is printed for the user to run. */
export function inputArguments(options: InputOptions): string[] {
  return INPUT_OPTION_NAMES.flatMap((name) =>
    [options[name] ?? []].flat().flatMap((value) => [flagOf(name), String(value)]),
  );
}
