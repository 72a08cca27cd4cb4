import { quoted, UsageError } from '../model/errors.js';

export const WRAPPERS = ['litex', 'amaranth', 'vhdl'] as const;
export type Wrapper = (typeof WRAPPERS)[number];

/** Each once and in one order, so that equal wishes give equal bytes. */
export function checkWrappers(names: readonly string[]): Wrapper[] {
  if (!Array.isArray(names)) throw new UsageError("wrap takes a list, such as ['litex', 'vhdl']");
  const unknown = names.find((name) => !WRAPPERS.some((wrapper) => wrapper === name));
  if (unknown !== undefined) {
    throw new UsageError(
      `--wrap knows no ${quoted(String(unknown))}; give some of ${WRAPPERS.join(',')}`,
    );
  }
  return WRAPPERS.filter((wrapper) => names.includes(wrapper));
}

/** For the command line, where the flag may come more than once. */
export function wrapperList(text: string, earlier: Wrapper[] = []): Wrapper[] {
  return checkWrappers([...earlier, ...text.split(',').map((name) => name.trim().toLowerCase())]);
}
