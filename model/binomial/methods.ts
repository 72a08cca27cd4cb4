import { span } from '../arithmetic.js';
import { quoted, requireInteger, UsageError } from '../errors.js';
import { type CodeTable, type PayloadKind, weightRow } from './table.js';
import { alphaB, alphaE, weightBits } from './thresholds.js';

export const MAX_BLOCK_BITS = 1024;

interface MethodRule {
  title: string;
  /** No header: every block has the weight given as k. */
  fixedWeight?: true;
  /** The payload of every block, or with a threshold, of those with min(k, n - k) below it. */
  sparse: PayloadKind;
  threshold?: { alpha: (n: number) => number; dense: PayloadKind };
}

const RULES = {
  b: { title: 'binomial, fixed weight', fixedWeight: true, sparse: 'number' },
  e: { title: 'enumerative, fixed weight', fixedWeight: true, sparse: 'rank' },
  bg: { title: 'general binomial', sparse: 'number' },
  bv: { title: 'binomial-vector', sparse: 'number', threshold: { alpha: alphaB, dense: 'raw' } },
  eg: { title: 'general enumerative', sparse: 'rank' },
  ev: { title: 'enumerative-vector', sparse: 'rank', threshold: { alpha: alphaE, dense: 'raw' } },
  be: {
    title: 'enumerative-binomial',
    sparse: 'rank',
    threshold: { alpha: alphaE, dense: 'number' },
  },
} satisfies Record<string, MethodRule>;

export type Method = keyof typeof RULES;
export const METHODS = Object.keys(RULES) as Method[];

export function methodRule(method: Method): MethodRule {
  return RULES[method];
}

/** `choices` are the names to offer if `text` is no binomial method. */
export function parseMethod(text: string, choices: string[] = METHODS): Method {
  const method = METHODS.find((known) => known === text);
  if (method) return method;
  throw new UsageError(
    text === 'tuned'
      ? 'the tuned method is chosen by its profile: give --profile sparse, or one from `binomix tune`'
      : `unknown method ${quoted(text)}; choose one of ${choices.join(', ')}`,
  );
}

export function methodTable(method: Method, n: number, k?: number): CodeTable {
  const { fixedWeight, sparse, threshold } = methodRule(parseMethod(method));
  requireInteger('-n', n, 2, MAX_BLOCK_BITS);
  const plain = { n, runHeaders: [], xorDistance: 0 };
  if (fixedWeight) {
    if (k === undefined) throw new UsageError(`method ${method} needs the blocks' weight: add -k`);
    requireInteger('-k', k, 1, n - 1);
    return { ...plain, rows: [weightRow(n, k, { value: 0, bits: 0 }, sparse)] };
  }
  if (k !== undefined) {
    throw new UsageError(`method ${method} codes every weight; leave -k out, or use b or e`);
  }
  const alpha = threshold?.alpha(n) ?? n;
  const rows = span(0, n).map((weight) => {
    const kind = threshold && Math.min(weight, n - weight) >= alpha ? threshold.dense : sparse;
    return weightRow(n, weight, { value: weight, bits: weightBits(n) }, kind);
  });
  return { ...plain, rows };
}
