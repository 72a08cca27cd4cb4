import { fileURLToPath } from 'node:url';
import nunjucks from 'nunjucks';
import * as spell from './spell.js';
import { tidyVerilog } from './tidy.js';

/** A template lies beside the TypeScript that fills it, and is named by its path under one of these. */
const ROOTS = ['.', '../sim'].map((folder) => fileURLToPath(new URL(folder, import.meta.url)));

const environment = new nunjucks.Environment(new nunjucks.FileSystemLoader(ROOTS), {
  autoescape: false,
  throwOnUndefined: true,
  trimBlocks: true,
  lstripBlocks: true,
});
for (const [name, filter] of Object.entries(spell)) environment.addFilter(name, filter);

export function renderText(template: string, context: object): string {
  return environment.render(`${template}.njk`, context);
}

export function renderVerilog(template: string, context: object): string {
  return tidyVerilog(renderText(`${template}.v`, context));
}
