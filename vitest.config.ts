import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

const TESTS: Record<string, string> = { sweep: 'tb/sweep/*.sweep.ts', flows: 'tb/flows/*.flow.ts' };

export default defineConfig(({ mode }) => ({
  test: {
    include: [TESTS[mode] ?? 'tb/**/*.test.ts'],
    env: { BINOMIX_CACHE: resolve(process.env.BINOMIX_CACHE ?? 'build/cache') },
    // Many tests wait for a compiler; the limit only catches a hang.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    // Vitest leaves one core idle by default, which halves a two-core machine.
    maxWorkers: '100%',
  },
}));
