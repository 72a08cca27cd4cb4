// The benchmarks rewrite their own parts of docs/figures.md, between comment marks.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { grouped } from '../../model/wording.js';
import { writeOutput } from '../../tools/files/files.js';
import { askTool } from '../../tools/run.js';
import type { Column } from '../../tools/terminal/table.js';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const DOCS = join(ROOT, 'docs');

export function markdownTable<Row>(columns: Column<Row>[], rows: Row[]): string {
  const escaped = (text: string): string => text.replace(/[\\|<*_`[]/g, '\\$&').replace(/\s/g, ' ');
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  return [
    line(columns.map(({ title }) => title)),
    line(columns.map(({ left }) => (left ? '---' : '--:'))),
    ...rows.map((row) => line(columns.map(({ cell }) => escaped(cell(row))))),
  ].join('\n');
}

/** One cell for an encoder and its decoder, or for compress and decompress: "1,050/1,450". */
export function slashed(figures: (number | undefined)[], digits = 0): string {
  return figures.map((figure) => (figure === undefined ? '-' : rounded(figure, digits))).join('/');
}

export function rounded(figure: number, digits = 0): string {
  return digits === 0 ? grouped(Math.round(figure)) : figure.toFixed(digits);
}

export function replaceSection(page: string, name: string, content: string): string {
  const [begin, end] = [`<!-- begin ${name} -->`, `<!-- end ${name} -->`];
  const [from, to] = [page.indexOf(begin), page.indexOf(end)];
  if (from < 0 || to < from) throw new Error(`the page lacks the marks ${begin} and ${end}`);
  return `${page.slice(0, from)}${begin}\n\n${content}\n\n${page.slice(to)}`;
}

/** Prints the sections, and puts them into the page, formatted as the lint step wants it. */
export async function writeSections(docs: string, sections: Record<string, string>): Promise<void> {
  const filepath = join(docs, 'figures.md');
  const style = { ...(await resolveConfig(filepath)), filepath };
  let page = await readFile(filepath, 'utf8');
  for (const [name, content] of Object.entries(sections)) {
    console.log(await format(content, style));
    page = replaceSection(page, name, content);
  }
  await writeOutput(filepath, await format(page, style));
}

/** "yosys 0.23, gzip 1.12". A missing tool shows here, before anything is measured. */
export async function toolVersions(...tools: string[]): Promise<string> {
  const version = async (tool: string): Promise<string> =>
    `${tool} ${/\d+\.\d+/.exec(await askTool(tool, '--version'))?.[0] ?? '(no version)'}`;
  return (await Promise.all(tools.map(version))).join(', ');
}
