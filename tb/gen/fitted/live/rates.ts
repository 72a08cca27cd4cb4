// Holds the rates that a data sheet states against the worst data.
import { expect } from 'vitest';
import { worstBytesPerClock } from '../../../../choose/fit/worst-rate.js';
import type { Side } from '../../../../gen/design.js';
import { fittedShape } from '../../../../gen/fitted/kind.js';
import { generate } from '../../../../gen/generate.js';
import { expectModel } from '../../../support/rtl.js';
import { worstData } from '../../../support/worst-data.js';
import { type FittedOptions, sideBuilder } from '../built-side.js';
import { buildEncoder } from '../encoder/checks.js';

export function statedRate(options: FittedOptions): string {
  const { files, manifest } = generate(options);
  return /\| encoder rate \| (.*) \|/.exec(files[`${manifest.name}.md`])[1];
}

/** With the code bus that the data sheet calls wide enough for any data. */
export function withSteadyBus(options: FittedOptions): FittedOptions {
  const [, bytes] = /one of (\d+) bytes always does/.exec(statedRate(options)) ?? [];
  return bytes ? { ...options, codeBytes: Number(bytes) } : options;
}

/** "On any data": from a frame's first beat to its last, tready never drops. */
export async function expectNoWaits(options: FittedOptions): Promise<void> {
  expect(statedRate(options)).toMatch(/a clock, on any data/);
  const { code, device } = await buildEncoder(options);
  const frames = worstData(
    code,
    Math.max(6, Math.ceil(8192 / (options.packet ?? 1))) * (options.packet ?? 1),
  );
  // One sort of data after another, in one frame; and each from an idle core.
  const outputs = await expectModel(device, [Buffer.concat(frames), ...frames], { isolate: true });
  expect(Math.max(...outputs.map(({ inputWaits }) => inputWaits))).toBe(0);
}

/** A rate that follows the data stays above the one that `fit` states for the worst. */
export async function expectWorstRate(options: FittedOptions, side: Side): Promise<void> {
  const bytes = 12_288;
  const { code, device } = await sideBuilder(side)(options);
  const peak = generate(options).manifest.peakBytesPerClock[side];
  const stated = worstBytesPerClock(fittedShape(options, options), side, peak);
  for (const [sort, data] of worstData(code, bytes).entries()) {
    const input = side === 'encoder' ? data : device.subject.expected('encoder', data).bytes;
    const outputs = await expectModel(device, [input]);
    const clocks = outputs.at(-1).lastOutputClock - outputs[0].firstInputClock - device.top.latency;
    expect(bytes / clocks, `data of sort ${sort}`).toBeGreaterThan(0.98 * stated);
  }
}
