import { fileURLToPath } from 'node:url';
import nunjucks from 'nunjucks';
import * as spell from './spell.js';
import { strict } from './strict-view.js';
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

/** Macros do not see a template's variables, so `child` is a global, and this is its memory. */
let rendering = { core: '', self: '', children: new Set<string>() };

/** The full name of a module that is instantiated. Its own name may come in pieces. */
function child(...pieces: string[]): string {
  const module = pieces.join('');
  rendering.children.add(module);
  return `${rendering.core}_${module}`;
}

/** The same, for a module that is named after the one being written. */
function inner(suffix: string): string {
  return child(rendering.self.slice(rendering.core.length + 1), '_', suffix);
}

// Nunjucks looks among its globals for any name that a view lacks, and there the search throws.
const globals = strict({ child, inner, range: environment.getGlobal('range') });
Object.assign(environment, { globals: new Proxy(globals, { has: () => true }) });

export function renderText(template: string, context: object): string {
  return environment.render(`${template}.njk`, { ...strict(context) });
}

/** A module's text, and the modules that it instantiates. */
export function renderModule(
  template: string,
  context: object,
): { text: string; children: string[] } {
  const { name = '', self = '' } = context as { name?: string; self?: string };
  rendering = { core: name, self, children: new Set() };
  const text = tidyVerilog(renderText(`${template}.v`, context));
  return { text, children: [...rendering.children] };
}

export function renderVerilog(template: string, context: object): string {
  return renderModule(template, context).text;
}
