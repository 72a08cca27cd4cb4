import { randomBits, seededRandom } from '../../model/random.js';
import { buildIcarusDevice } from '../support/icarus.js';
import { expectModel } from '../support/rtl.js';

export const STALLS = { inputStall: 0.3, outputStall: 0.2, emptyLastBeat: 0.5 };

/** Icarus is slow, so these are few: each kind of block or value, of frame end, and of damage. */
function shortFrames({ subject, side }, isInteger: boolean) {
  const random = seededRandom(1);
  const data = isInteger
    ? [0, 4, 12, 60].map((length) => subject.sample(length).data.slice(0, length))
    : [0, 1, 2, 3, 4, 7].map((length) => randomBits(random, length, 0.2));
  data.push(...[0.04, 0.5, 0.95, 0, 1].map((density) => randomBits(random, 20, density)));
  if (side === 'encoder') return data;
  const good = data.map((frame) => subject.expected('encoder', frame).bytes);
  const damaged = [
    new Uint8Array(0),
    ...good.slice(-5, -2).map((frame) => frame.slice(0, -3)),
    ...[0, 0.5, 1].map((density) => randomBits(random, 6, density)),
  ];
  return [...good, ...damaged, good[2]];
}

export async function expectNoX(core, side, runs) {
  const device = await buildIcarusDevice(core, side);
  const frames = shortFrames(device, !core.manifest.block);
  for (const traffic of runs) await expectModel(device, frames, traffic);
  return { device, frames };
}
