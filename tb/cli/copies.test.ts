import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { binomix, scratchFolder } from '../support/cli.js';
import { serialBus } from '../support/logic.js';

it('fit only names --window for raw bytes, and takes copies for the same capture from sigrok', async () => {
  const cwd = scratchFolder();
  const run = async (line: string): Promise<string> => {
    const { stdout, stderr, exitCode } = await binomix(line.split(' '), { cwd });
    expect(exitCode, stderr).toBe(0);
    return stdout;
  };
  writeFileSync(join(cwd, 'bus.bin'), serialBus(1, 30_000));
  const advice = await run('fit bus.bin --as raw --taps 1 --no-check -o plain');
  expect(advice).toMatch(/--window 1024 would save \d\d% of this size/);

  await run('export bus.bin -o bus.sr --profile logic8 --rate 24M');
  expect(await run('fit bus.sr --taps 1 --no-check -o core')).not.toMatch(/would save/);
  const profile = readFileSync(join(cwd, 'core/logic8.profile.json'), 'utf8');
  expect(JSON.parse(profile)).toMatchObject({ kind: 'copies', window: 1024, probes: 8 });
});
