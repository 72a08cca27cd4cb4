// Lays rendered Verilog out as a person would, so that templates need not count columns.

const COLUMNS = [
  /^( +(?:input|output)) +(wire|reg) +(\[[^\]]+\])? *(.*)$/,
  /^( +\.\w+) *(\(.*)$/,
  /^( *)(wire|reg) +(\[[^\]]+\])? *(\w.*)$/,
];

function alignRun(run: string, pattern: RegExp): string {
  const rows = run
    .trimEnd()
    .split('\n')
    .map((line) => (pattern.exec(line) ?? []).slice(1).map((cell = '') => cell));
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const cells = (row: string[]): string[] =>
    row.map((cell, column) => cell.padEnd(widths[column])).filter((cell) => cell !== '');
  const join = (row: string[]): string =>
    cells(row)
      .join(' ')
      .replace(/^( +) (wire|reg)/, '$1$2');
  return rows.map((row) => `${join(row).trimEnd()}\n`).join('');
}

function alignColumns(text: string, pattern: RegExp): string {
  const runs = new RegExp(`(?:${pattern.source}\\n)+`, 'gm');
  return text.replace(runs, (run) => alignRun(run, pattern));
}

export function tidyVerilog(text: string): string {
  const cleaned = text
    // A template must keep a Verilog brace apart from its own braces.
    .replace(/\{ +/g, '{')
    .replace(/(?<=\S) +\}/g, '}')
    // Every item of a list may end in a comma, whichever comes last.
    .replace(/,( *\/\/.*)?(\n *[)}])/g, '$1$2')
    .replace(/\n{3,}/g, '\n\n');
  return `${COLUMNS.reduce(alignColumns, cleaned).trim()}\n`;
}
