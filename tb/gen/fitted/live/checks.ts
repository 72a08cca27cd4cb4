// The checks that every live encoder gets, whatever its kind.
import { expect } from 'vitest';
import { span } from '../../../../model/arithmetic.js';
import { crcStart } from '../../../../model/fitted/packets/format.js';
import { randomBits, seededRandom } from '../../../../model/random.js';
import { type Audit, auditLink } from '../../../../sim/link/audit.js';
import { driveLink, type Leg, type LinkOptions } from '../../../../sim/link/drive-link.js';
import { dataFor } from '../../../support/fitted.js';
import type { Encoder } from '../encoder/checks.js';

/** Runs the legs, and expects every packet to be whole or flagged, and `overflow` to count the rest. */
export async function expectHonestLink(
  { device, code }: Encoder,
  legs: Leg[],
  options: LinkOptions = {},
): Promise<Audit> {
  const run = await driveLink(device, legs, { quietClocks: 3000, ...options });
  const audit = auditLink(device, legs, run, crcStart(code.profile));
  expect(audit.mismatch, `${device.module}, seed ${options.seed}`).toBeUndefined();
  return audit;
}

/** Frames of all sorts, each under other rates, with resets of either side among them. */
export function stormLegs({ code, options }: Encoder, seed: number, count: number): Leg[] {
  const random = seededRandom(seed);
  const within = (least: number, most: number): number => least * (most / least) ** random();
  const { packet, dataBytes, codeBytes, twoClocks } = options;
  return span(1, count).map((leg) => {
    const open = random() < 0.3;
    const packets = within(0.2, 40);
    const length = open ? Math.ceil(packets) * packet : Math.floor(packets * packet);
    const isNoise = random() < 0.3;
    const resets = random() < 0.15;
    const every = Math.ceil(within(2, 20) * (packet / dataBytes));
    return {
      bytes: isNoise ? randomBits(random, length, 0.5) : dataFor(code.profile, seed + leg, length),
      open,
      sourceRate: Math.min(1, within(0.2, 3)),
      linkRate: Math.min(codeBytes, within(0.03, 2) * dataBytes),
      clockRatio: twoClocks ? within(0.1, 8) : 1,
      stall: random() < 0.5 ? 0 : 0.3,
      linkPause: { clocks: random() < 0.5 ? 0 : Math.floor(random() * every), every },
      waitClocks: random() < 0.7 ? 0 : within(1, 2000),
      linkResetChance: twoClocks && random() < 0.3 ? within(0.0002, 0.02) : 0,
      drains: leg === count || (resets && random() < 0.6),
      resetClocks: resets ? Math.floor(within(1, 12)) : 0,
    };
  });
}

/** Returns the packets that were lost. */
export async function expectStormWeathered(encoder: Encoder, seed: number, legs: number) {
  const audit = await expectHonestLink(encoder, stormLegs(encoder, seed, legs), {
    seed,
    resetClocks: 5,
  });
  expect(audit.arrived).toBeGreaterThan(0);
  return audit.lost;
}
