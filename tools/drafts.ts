// Files and folders that must not outlive the work on them, even if the user presses Ctrl-C.
import { rmSync } from 'node:fs';

const FATAL_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const drafts = new Set<string>();

function removeAll(): void {
  for (const draft of drafts) remove(draft);
}

function dieOf(signal: NodeJS.Signals): void {
  removeAll();
  process.kill(process.pid, signal);
}

function remove(draft: string): void {
  rmSync(draft, { recursive: true, force: true, maxRetries: 3 });
  drafts.delete(draft);
  if (drafts.size > 0) return;
  process.off('exit', removeAll);
  for (const signal of FATAL_SIGNALS) process.off(signal, dieOf);
}

/** Runs `work`, and removes `draft` however that ends. */
export async function removingAfterwards<Result>(
  draft: string,
  work: () => Promise<Result>,
): Promise<Result> {
  // The handlers stand only while a draft does: with one, Ctrl-C must wait for the event loop.
  if (drafts.size === 0) {
    process.on('exit', removeAll);
    for (const signal of FATAL_SIGNALS) process.on(signal, dieOf);
  }
  drafts.add(draft);
  try {
    return await work();
  } finally {
    remove(draft);
  }
}
