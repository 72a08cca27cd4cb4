// How fast a host decodes logic captures, beside zlib.
import { race, type Race } from '../c/c-decoder.js';
import { hostSection } from '../host/host-figures.js';
import type { Pair } from '../support/corpus.js';
import { markdownTable, slashed } from '../support/figures-page.js';
import { atLeast, type Section } from '../support/limits.js';
import { type Capture, capturesIn, NAME_COLUMN } from './captures.js';

export async function logicSpeeds(corpus: Pair[], megabytes: number): Promise<Section[]> {
  const rows: (Race & { capture: Capture })[] = [];
  for (const capture of capturesIn(corpus)) {
    rows.push({ capture, ...(await race({ profile: capture.builtIn }, capture.test)) });
  }
  const busiest = rows.filter(({ capture }) => capture.name === 'logic');
  const inC: Section = {
    text: markdownTable<(typeof rows)[number]>(
      [NAME_COLUMN, { title: 'C/zlib', cell: ({ ours, zlib }) => slashed([ours, zlib]) }],
      rows,
    ),
    checks: busiest.flatMap(({ ours, zlib }) => atLeast('logic8 in C, on logic: MB/s', ours, zlib)),
  };
  const hosts = busiest.map(({ capture }) => ({
    title: 'logic8',
    pair: capture,
    profile: capture.builtIn,
  }));
  return [inC, await hostSection(hosts, megabytes)];
}
