import { type CoreOptions, flagOf } from './options.js';

/** The CORE arguments that give these options. A profile is named by `profileFile`. */
export function coreArguments(options: CoreOptions, profileFile: string): string[] {
  return (Object.keys(options) as (keyof CoreOptions)[]).flatMap((option) => {
    const value = option === 'profile' && options.profile ? profileFile : options[option];
    if (value === undefined || value === false) return [];
    return value === true ? [flagOf(option)] : [flagOf(option), String(value)];
  });
}
