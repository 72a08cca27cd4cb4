// Profile files, of either version.
import { checkTunedProfile, type Profile } from '../binomial/profile.js';
import { badProfile } from '../bits/profile-fields.js';
import type { FittedProfile } from '../fitted/frame/profile.js';
import { checkFittedProfile } from '../fitted/kind.js';
import { decodeSavedText } from '../saved-text.js';

/** Version 1 comes from `tune`, and version 2 from `fit`. */
export type AnyProfile = Profile | FittedProfile;

export function checkProfile(candidate: unknown): AnyProfile {
  const { version } = (candidate ?? {}) as { version?: unknown };
  return version === 2 ? checkFittedProfile(candidate) : checkTunedProfile(candidate);
}

/** JSON.parse counts characters, where an editor shows lines. */
function withLineNumber(message: string, text: string): string {
  return message.replace(
    /(?: in JSON)? at position (\d+).*/,
    (_, position: string) => ` on line ${text.slice(0, Number(position)).split(/\r\n?|\n/).length}`,
  );
}

/**
 * Reads the content of a profile file of either version. `Expected` is only what the caller takes
 * it for: name `AnyProfile` to tell the versions apart by their `version`.
 */
export function parseProfile<Expected extends AnyProfile = Profile>(
  saved: Uint8Array | string,
): Expected {
  const text = typeof saved === 'string' ? saved.replace(/^\uFEFF/, '') : decodeSavedText(saved);
  let candidate: unknown;
  try {
    candidate = JSON.parse(text);
  } catch (error) {
    // The parser quotes the file, which is no help if that is not text.
    const isText = !/[\0\uFFFD]/.test(text);
    const reason = isText ? withLineNumber((error as Error).message, text) : 'binary data';
    throw badProfile(
      `not JSON (${reason}); mend it, or make a new one with \`binomix tune\` or \`binomix fit\``,
    );
  }
  return checkProfile(candidate) as Expected;
}

/** The text of a profile file: one field a line. */
export function formatProfile(profile: AnyProfile): string {
  const fields = Object.entries(checkProfile(profile)).map(
    ([name, value]) => `  "${name}": ${JSON.stringify(value).replaceAll(',', ', ')}`,
  );
  return `{\n${fields.join(',\n')}\n}\n`;
}
