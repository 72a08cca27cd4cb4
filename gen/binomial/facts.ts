// What the data sheet says about a binomial code.
import { endingFormat } from '../../model/binomial/ending.js';
import { type CodeTable, longestBlockCodeword } from '../../model/binomial/table.js';
import { blockShape, thresholdOf } from './shape.js';

const PAYLOADS = { none: 'nothing', number: 'binomial number', rank: 'rank', raw: 'raw block' };

function worstBlockBits(table: CodeTable): number {
  const runs = table.runHeaders.map(({ bits }, runClass) => (bits + runClass) / 2 ** runClass);
  return Math.ceil(Math.max(longestBlockCodeword(table), ...runs));
}

export function codeFacts(table: CodeTable): [string, string][] {
  const { n, runHeaders, xorDistance } = table;
  const shape = blockShape(table);
  const threshold = thresholdOf(shape);
  const payload = threshold
    ? `${PAYLOADS[threshold.sparse]} for weights below ${threshold.alpha} or above ${n - threshold.alpha}, otherwise ${PAYLOADS[threshold.dense]}`
    : PAYLOADS[shape.rows[shape.fixedWeight ? 0 : 1].payload];
  const facts: [string, string][] = [
    ['block', `${n} bits${shape.fixedWeight ? `, ${shape.fixedWeight} of them ones` : ''}`],
    ['payload', payload],
    ['longest codeword of a block', `${shape.codewordBits} bits`],
  ];
  if (shape.fixedWeight) return facts;
  if (runHeaders.length > 0)
    facts.push(['XOR distance', xorDistance ? `${xorDistance} bits` : 'off']);
  const worst = worstBlockBits(table);
  const growth = ((100 * (worst - n)) / n).toFixed(1);
  const bound = `ceil((${worst} * ceil(8 * B / ${n}) + ${endingFormat(n).bits}) / 8)`;
  return [...facts, ['worst-case growth', `${growth}%: B bytes give at most \`${bound}\``]];
}
