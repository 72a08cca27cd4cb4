/** Text mode holds the whole text, and a number for each of its words, in memory. */
export const MAX_TEXT_BYTES = 128 * 2 ** 20;

/** Leaves room for a text that grows, and keeps every bit position below 2^31. */
export const MAX_ARCHIVE_BYTES = 255 * 2 ** 20;

/** The characters that a search shows on either side of a hit. */
export const DEFAULT_CONTEXT = 32;
export const MAX_CONTEXT = 1000;
