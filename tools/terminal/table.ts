export interface Column<Row> {
  title: string;
  cell: (row: Row) => string;
  /** Text is aligned left; the default suits numbers. */
  left?: boolean;
}

export function formatTable<Row>(columns: Column<Row>[], rows: Row[]): string {
  const padded = columns.map(({ title, cell, left }) => {
    const cells = [title, ...rows.map(cell)];
    const width = Math.max(...cells.map((text) => text.length));
    return cells.map((text) => (left ? text.padEnd(width) : text.padStart(width)));
  });
  const line = (index: number): string => padded.map((cells) => cells[index]).join('  ');
  return padded[0].map((_, index) => line(index).trimEnd()).join('\n');
}

export function percent(part: number, whole: number): string {
  if (whole === 0) return '-';
  const share = (100 * part) / whole;
  // An idle logic capture codes to far less than a thousandth.
  return `${share > 0 && share < 0.05 ? share.toPrecision(1) : share.toFixed(1)}%`;
}
