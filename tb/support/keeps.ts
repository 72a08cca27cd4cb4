// Frames with any tkeep, and what the port rules say that a core must make of them.
import { expect } from 'vitest';
import { seededRandom } from '../../model/random.js';
import { compareWithModel, expectationOf, expectationsOf } from '../../sim/compare.js';
import type { Device } from '../../sim/device.js';

const FRAMES = 120;
const LONGEST_FRAME = 200;

const onesOf = (keep: number): number => keep.toString(2).replaceAll('0', '').length;

export function isRegular(keeps: number[], busBytes: number): boolean {
  const last = keeps[keeps.length - 1];
  const isWholeOrEmpty = (keep: number): boolean => keep === 0 || keep === 2 ** busBytes - 1;
  return keeps.slice(0, -1).every(isWholeOrEmpty) && last === 2 ** onesOf(last) - 1;
}

/** About one beat of the frame gets a random tkeep, so a lone fault may lie anywhere in it. */
export function randomKeeps(random: () => number, length: number, busBytes: number): number[] {
  const keeps: number[] = [];
  const oddChance = Math.min(0.5, busBytes / length);
  for (let left = length; left > 0;) {
    const isOdd = random() < oddChance;
    const keep = isOdd ? Math.floor(random() * 2 ** busBytes) : 2 ** Math.min(left, busBytes) - 1;
    if (onesOf(keep) > left) continue;
    keeps.push(keep);
    left -= onesOf(keep);
  }
  return keeps.length === 0 || random() < 0.2 ? [...keeps, 0] : keeps;
}

/** Sends the shorter of `frames` back to back, some with a regular tkeep and some without. */
export async function expectKeepRules(device: Device, frames: Uint8Array[]): Promise<void> {
  const { keepRule, top } = device;
  const short = frames.filter(({ length }) => length <= LONGEST_FRAME);
  if (keepRule === 'none' || short.length === 0) return;
  // How many packets a malformed frame gives is for the tests of packets to say.
  if (keepRule === 'check' && expectationOf(device, short[0]).frames) return;
  const random = seededRandom(top.inputBytes);
  const inputs = Array.from({ length: FRAMES }, () => {
    const bytes = short[Math.floor(random() * short.length)];
    return { bytes, keeps: randomKeeps(random, bytes.length, top.inputBytes) };
  });
  const expected = expectationsOf(device, inputs).map((whole, index) =>
    keepRule === 'pack' || isRegular(inputs[index].keeps, top.inputBytes)
      ? whole
      : { flagged: true },
  );
  for (const traffic of [
    {},
    { outputStall: 0.8 },
    { inputStall: 0.4, outputStall: 0.3, resets: 9 },
  ]) {
    const { mismatch } = await compareWithModel(device, inputs, traffic, expected);
    expect(
      mismatch,
      `${device.module} with any tkeep and ${JSON.stringify(traffic)}`,
    ).toBeUndefined();
  }
}
