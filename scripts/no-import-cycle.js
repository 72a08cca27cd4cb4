// An ESLint rule. eslint-plugin-import's no-cycle passes over `import type`, which binds files too.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import ts from 'typescript';

function importsIn(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({
      path: resolve(dirname(file), fileName.replace(/\.js$/, '.ts')),
      position: pos,
    }))
    .filter(({ path }) => existsSync(path));
}

const saved = new Map();

function savedImports(file) {
  const { mtimeMs } = statSync(file);
  if (saved.get(file)?.mtimeMs !== mtimeMs) {
    saved.set(file, { mtimeMs, imports: importsIn(file, readFileSync(file, 'utf8')) });
  }
  return saved.get(file).imports;
}

/** The files on a chain of imports from `from` to `to`, if there is one. */
function chain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { path } of savedImports(from)) {
    const rest = chain(path, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export default {
  meta: { type: 'problem', messages: { cycle: 'These files import each other: {{files}}.' } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const seen = new Set();
      for (const { path, position } of importsIn(filename, sourceCode.text)) {
        const files = chain(path, filename, seen)?.map((file) => basename(file));
        if (!files) continue;
        const loc = sourceCode.getLocFromIndex(position);
        context.report({ loc, messageId: 'cycle', data: { files: files.join(', ') } });
      }
    },
  }),
};
