/** The input is damaged or cannot be coded. The CLI exits with status 1. */
export class DataError extends Error {
  override name = 'DataError';
}

/** An option is wrong or a tool is missing. The CLI exits with status 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** Quotes a user's text for a message, so that it cannot break the line. */
export function quoted(text: string): string {
  return JSON.stringify(text);
}

export function requireInteger(name: string, value: number, min: number, max: number): number {
  if (!Number.isInteger(value) || value < min || value > max) {
    throw new UsageError(`${name} must be a whole number from ${min} to ${max}, not ${value}`);
  }
  return value;
}
