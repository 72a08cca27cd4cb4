const PREFIXES = ['', 'k', 'M', 'G'];

/** "24 MHz", "44.1k" or "1e6". A small m would be a thousandth, which nobody means. */
export function parseHertz(text: string): number | undefined {
  const [, digits, power = '0', prefix] =
    /^(\d+(?:\.\d+)?)(?:e([+-]?\d+))? ?([kKMG]?)(?:[hH]z)?$/.exec(text.trim()) ?? [];
  if (!digits) return undefined;
  const rate = Number(
    `${digits}e${Number(power) + 3 * PREFIXES.indexOf(prefix.replace('K', 'k'))}`,
  );
  return rate > 0 && Number.isFinite(rate) ? rate : undefined;
}

export function formatHertz(rate: number): string {
  const thousands = Math.min(PREFIXES.length - 1, Math.max(0, Math.floor(Math.log10(rate) / 3)));
  return `${Number((rate / 1000 ** thousands).toPrecision(12))} ${PREFIXES[thousands]}Hz`;
}
