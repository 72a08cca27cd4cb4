import js from '@eslint/js';
import typescript from 'typescript-eslint';
import floors from './scripts/floors.js';
import noImportCycle from './scripts/no-import-cycle.js';

/** Imports run one way: each folder may import only the folders listed for it. */
const LAYERS = {
  bench: ['choose', 'sim', 'synth', 'tools', 'gen', 'model'],
  cli: ['choose', 'sim', 'synth', 'tools', 'gen', 'model'],
  choose: ['gen', 'model'],
  sim: ['tools', 'gen', 'model'],
  synth: ['tools', 'gen', 'model'],
  tools: ['model'],
  gen: ['model'],
  model: [],
};

/**
 * Inside these folders, what stands on each floor, the lowest first. An import may go down, or stay
 * within its own part; parts on one floor share through those below. `*` is whatever is not named,
 * and two names in one string are one part.
 */
const FLOORS = {
  model: [
    ['*'],
    ['bits'],
    ['binomial', 'delimiter', 'fitted'],
    ['input', 'schemes'],
    ['container text', 'output'],
  ],
  'model/fitted': [['frame'], ['kinds'], ['kind.ts'], ['*']],
  gen: [
    ['*'],
    ['parts'],
    ['stream'],
    ['binomial', 'delimiter', 'fitted'],
    ['folder'],
    ['generate.ts'],
    ['demo'],
  ],
};

const NO_SYSTEM_ACCESS = {
  regex: '^(execa|(node:)?(fs|child_process|os|process|net|http|https)(/.*)?)$',
  message: 'This folder starts no processes and touches no files.',
};

function layerRules([layer, allowed]) {
  const forbidden = [...Object.keys(LAYERS), 'tb'].filter(
    (other) => other !== layer && !allowed.includes(other),
  );
  const upward = {
    regex: `^(\\.\\./)+((${forbidden.join('|')})/|index\\.js$)`,
    message: `${layer}/ may import only: ${allowed.join(', ') || 'itself'}.`,
  };
  const patterns = ['model', 'choose'].includes(layer) ? [upward, NO_SYSTEM_ACCESS] : [upward];
  // no-restricted-imports does not see import(), which the CLI uses to start quickly.
  const dynamicImports = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`,
    message,
  }));
  return {
    files: [`${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...dynamicImports],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  };
}

export default typescript.config(
  { ignores: ['dist', 'build'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: { process: 'readonly', URL: 'readonly' } } },
  {
    files: ['**/*.ts'],
    plugins: { binomix: { rules: { floors, 'no-import-cycle': noImportCycle } } },
    rules: { 'binomix/floors': ['error', FLOORS], 'binomix/no-import-cycle': 'error' },
  },
  ...Object.entries(LAYERS).map(layerRules),
);
