// The limits that the project holds itself to. They are printed, and stay off the page.
import { formatTable } from '../../tools/terminal/table.js';

export interface Check {
  what: string;
  figure: number;
  bound: '≤' | '≥';
  limit: number;
}

const checkOf =
  (bound: Check['bound']) =>
  (what: string, figure?: number, limit?: number): Check[] =>
    figure === undefined || limit === undefined ? [] : [{ what, figure, bound, limit }];

/** Each gives no check where the figure or the limit is missing. */
export const [atMost, atLeast] = [checkOf('≤'), checkOf('≥')];

function isMet({ figure, bound, limit }: Check): boolean {
  return bound === '≤' ? figure <= limit : figure >= limit;
}

export function limitsTable(checks: Check[]): string {
  const text = (value: number): string =>
    value.toLocaleString('en-US', { maximumSignificantDigits: 4 });
  const table = formatTable<Check>(
    [
      { title: 'what', cell: ({ what }) => what, left: true },
      { title: 'measured', cell: ({ figure }) => text(figure) },
      { title: 'limit', cell: ({ bound, limit }) => `${bound} ${text(limit)}`, left: true },
      { title: '', cell: (check) => (isMet(check) ? '' : 'MISS'), left: true },
    ],
    checks,
  );
  return `${table}\n\n${checks.filter(isMet).length} of ${checks.length} limits are met.`;
}

export function printLimits(checks: Check[]): void {
  if (checks.length > 0) console.log(limitsTable(checks));
}

/** A part of the page, with the checks on its figures. */
export interface Section {
  text: string;
  checks: Check[];
}
