/** A terminal gets one line that is redrawn; a log gets a line now and then. */
const INTERVAL_MS = process.stderr.isTTY ? 250 : 5000;

/** Reports a long job on standard error. A short one ends before anything is shown. */
class Progress {
  private readonly states = new Map<string, string>();
  private readonly timer = setInterval(() => this.show(), INTERVAL_MS).unref();
  private shown = '';
  private shownAt = performance.now();

  constructor(private readonly title: string) {}

  set(part: string, state: string): void {
    this.states.set(part, state);
    // Work that never waits keeps the timer from firing.
    if (performance.now() - this.shownAt > INTERVAL_MS) this.show();
  }

  /** Shows the title at once, as one step of a longer command. */
  announce(): void {
    this.write(this.title);
  }

  end(): void {
    clearInterval(this.timer);
    if (process.stderr.isTTY && this.shown) process.stderr.write('\r\x1b[K');
  }

  private show(): void {
    const parts = [...this.states].map(([part, state]) => `${part} ${state}`);
    const line = [this.title, ...parts].join('  ');
    if (line === this.shown || (parts.length === 0 && !process.stderr.isTTY)) return;
    this.write(line);
  }

  private write(line: string): void {
    this.shown = line;
    this.shownAt = performance.now();
    const fitted = `\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`;
    process.stderr.write(process.stderr.isTTY ? fitted : `${line}\n`);
  }
}

export async function withProgress<Result>(
  title: string,
  work: (progress: Progress) => Promise<Result>,
): Promise<Result> {
  const progress = new Progress(title);
  try {
    return await work(progress);
  } finally {
    progress.end();
  }
}
