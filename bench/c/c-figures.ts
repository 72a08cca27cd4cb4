// The tables on the C decoder, and the limits that it is held to.
import type { FittedScheme } from '../../model/fitted/scheme.js';
import type { Column } from '../../tools/terminal/table.js';
import type { Pair } from '../support/corpus.js';
import { markdownTable, slashed } from '../support/figures-page.js';
import { atLeast, atMost, type Check, type Section } from '../support/limits.js';
import { footprint, race, type Race } from './c-decoder.js';

export interface RaceEntry {
  pair: Pair;
  /** As `fit` makes it, and for bits also with one tap at most. */
  fitted: FittedScheme;
  oneTap?: FittedScheme;
}

interface RaceRow {
  name: string;
  fitted: Race;
  oneTap?: Race;
}

export async function raceSection(entries: RaceEntry[]): Promise<Section> {
  const rows: RaceRow[] = [];
  for (const { pair, fitted, oneTap } of entries) {
    const row = { name: pair.name, fitted: await race(fitted, pair.test) };
    rows.push({
      ...row,
      oneTap: oneTap === fitted ? row.fitted : oneTap && (await race(oneTap, pair.test)),
    });
  }
  const column = (title: string, key: 'fitted' | 'oneTap'): Column<RaceRow> => ({
    title,
    cell: ({ [key]: found }) => (found ? slashed([found.ours, found.zlib]) : ''),
  });
  const name: Column<RaceRow> = { title: 'data', cell: (row) => row.name, left: true };
  return {
    text: markdownTable([name, column('fit', 'fitted'), column('fit --taps 1', 'oneTap')], rows),
    checks: rows.flatMap(({ name, oneTap }) =>
      atLeast(`${name}, C with one tap at most, against zlib: MB/s`, oneTap?.ours, oneTap?.zlib),
    ),
  };
}

const LEAN_LIMITS = { codeBytes: 2048, stackBytes: 128 };

/** Schemes by their titles. Those that begin with "lean" have limits. */
export async function footprintSection(schemes: Record<string, FittedScheme>): Promise<Section> {
  const phrases: string[] = [];
  const checks: Check[] = [];
  for (const [title, scheme] of Object.entries(schemes)) {
    const { codeBytes, stackBytes } = await footprint(scheme);
    phrases.push(`${title} ${slashed([codeBytes, stackBytes])}`);
    if (!title.startsWith('lean')) continue;
    checks.push(
      ...atMost(`${title}, Cortex-M0: code bytes`, codeBytes, LEAN_LIMITS.codeBytes),
      ...atMost(`${title}, Cortex-M0: stack bytes`, stackBytes, LEAN_LIMITS.stackBytes),
    );
  }
  const text = `Its bytes of code/stack on a Cortex-M0 at \`-Os\`: ${phrases.join(', ')}.`;
  return { text, checks };
}
