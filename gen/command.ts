import { type CoreOptions, flagOf } from './options.js';

/** The CORE arguments that give these options. A profile is named by `profileFile`. */
export function coreArguments(options: CoreOptions, profileFile: string): string[] {
  return (Object.keys(options) as (keyof CoreOptions)[])
    .filter((option) => options[option] !== undefined)
    .flatMap((option) => [
      flagOf(option),
      option === 'profile' ? profileFile : String(options[option]),
    ]);
}
