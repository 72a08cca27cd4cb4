// An ESLint rule: inside a folder, imports only go down. eslint.config.js lists the floors.
import { posix, relative, sep } from 'node:path';

/** The part of `folder` that a path lies in, and that part's floor. */
function placeOf(path, folder, floors) {
  if (!path.startsWith(`${folder}/`)) return undefined;
  const [name] = path.slice(folder.length + 1).split('/');
  const part = floors.flat().find((names) => names.split(' ').includes(name)) ?? '*';
  return { part, floor: floors.findIndex((parts) => parts.includes(part)) };
}

export default {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create(context) {
    const file = relative(context.cwd, context.filename).replaceAll(sep, '/');
    const check = ({ source }) => {
      if (!String(source?.value).startsWith('.')) return;
      const target = posix.join(posix.dirname(file), source.value).replace(/\.js$/, '.ts');
      for (const [folder, floors] of Object.entries(context.options[0])) {
        const [from, to] = [file, target].map((path) => placeOf(path, folder, floors));
        if (!from || !to || from.part === to.part || to.floor < from.floor) continue;
        const message = `In ${folder}/, ${to.part} is not below ${from.part}; move what they share down.`;
        context.report({ node: source, message });
      }
    };
    return { ImportDeclaration: check, ImportExpression: check, ExportNamedDeclaration: check };
  },
};
