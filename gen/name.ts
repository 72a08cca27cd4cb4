// A core's name, with which the name of each of its modules starts.
import { quoted, UsageError } from '../model/errors.js';

const MAX_NAME_LENGTH = 64;

/** Modules whose name is a word and then another module's whole name. */
const COMPOUND_MODULES = [
  'block_encoder',
  'run_encoder',
  'xor_encoder',
  'header_decoder',
  'codeword_decoder',
  'group_ranker',
  'hole_splitter',
  'kept_prefix_step',
  'late_guesser',
  'pair_ranker',
  'pixel_predictor',
  'pixel_restorer',
  'short_run_coder',
  'sample_restorer',
  'value_restorer',
];

export function checkName(name: string): string {
  if (!/^[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*$/.test(name) || name.length > MAX_NAME_LENGTH) {
    throw new UsageError(
      `--name ${quoted(name)} cannot start a module name; use a letter, then letters and digits with single underscores between them, ${MAX_NAME_LENGTH} at most`,
    );
  }
  return name;
}

/** Warns of a name whose modules a core with a shorter name may define too. */
export function nameWarnings(name: string): string[] {
  return COMPOUND_MODULES.flatMap((module) => {
    const ending = `_${module.slice(0, module.indexOf('_'))}`;
    if (!name.endsWith(ending)) return [];
    const other = name.slice(0, -ending.length);
    return `cores named ${name} and ${other} can collide in one design, as both may define the module ${other}_${module}; choose a name that does not end in ${ending}`;
  });
}
