// The checks that every live encoder gets, whatever its kind.
import { expect } from 'vitest';
import { span } from '../../../../model/arithmetic.js';
import { crcStart } from '../../../../model/fitted/packets/format.js';
import { randomBits, seededRandom } from '../../../../model/random.js';
import { type Audit, auditLink } from '../../../../sim/link/audit.js';
import { driveLink, type Leg, type LinkOptions } from '../../../../sim/link/drive-link.js';
import { dataFor, narrowed } from '../../../support/fitted.js';
import { worstData } from '../../../support/worst-data.js';
import type { Encoder } from '../encoder/checks.js';
import { statedRate } from './rates.js';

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
export function stormLegs({ code, options, device }: Encoder, seed: number, count: number): Leg[] {
  const random = seededRandom(seed);
  const within = (least: number, most: number): number => least * (most / least) ** random();
  const { packet, dataBytes, codeBytes, twoClocks } = options;
  const { profile } = code;
  const { pictureBytes } = device.top;
  return span(1, count).map((leg) => {
    const open = !pictureBytes && random() < 0.3;
    const grain = pictureBytes ?? (open ? packet : 1);
    const length = grain * Math.ceil((within(0.2, 40) * packet) / grain);
    const isNoise = random() < 0.3;
    const resets = random() < 0.1;
    const every = Math.ceil(within(2, 20) * (packet / dataBytes));
    const bytes = isNoise ? randomBits(random, length, 0.5) : dataFor(profile, seed + leg, length);
    return {
      bytes: narrowed(profile, bytes),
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
  expect(audit.gaps, 'packets that arrived after a loss').toBeGreaterThan(legs / 20);
  return audit.lost;
}

const bytesOf = ({ options, device }: Encoder, packets: number): number =>
  packets * (device.top.pictureBytes ?? options.packet);

/**
 * With a link that keeps up, the worst data loses nothing. A coder that the data sheet calls steady
 * gets it on every clock, unless the code bus is too narrow for that; any other gets it slowly.
 */
export async function expectNothingLost(encoder: Encoder): Promise<void> {
  const { code, options, device } = encoder;
  const isSteady = /on any data/.test(statedRate(options));
  const legs = worstData(code, bytesOf(encoder, 40)).map((bytes) => {
    const { frames } = device.subject.expected('encoder', bytes);
    const mostBeats = Math.max(...frames.map((frame) => frame.bytes.length)) / options.codeBytes;
    const busShare = options.packet / options.dataBytes / Math.ceil(mostBeats);
    // The link's clock is the faster, where it has one.
    const pace = options.twoClocks ? { clockRatio: Math.max(1, 1.05 / busShare) } : {};
    const carried = options.twoClocks ? 1 : Math.min(1, busShare);
    return {
      bytes,
      ...pace,
      sourceRate: isSteady ? carried : Math.min(carried, 0.02),
      drains: true,
    };
  });
  const { lost, packets } = await expectHonestLink(encoder, legs);
  expect([lost, packets >= 40 * legs.length]).toEqual([0, true]);
}

/** However slow the link, at least half of its bytes are good, if the FIFO holds two packets. */
export async function expectNoStarving(encoder: Encoder): Promise<void> {
  const { code, options, device } = encoder;
  let tried = 0;
  for (const bytes of worstData(code, bytesOf(encoder, 300))) {
    const { frames, bytes: coded } = device.subject.expected('encoder', bytes);
    if (frames.some((frame) => 2 * frame.bytes.length > device.top.fifoBytes)) continue;
    for (const share of [0.1, 0.5, 0.9]) {
      const linkRate = (share * options.dataBytes * coded.length) / bytes.length;
      const audit = await expectHonestLink(encoder, [{ bytes, linkRate, drains: true }]);
      expect(audit.goodBytes / audit.linkBytes, `link at ${share}`).toBeGreaterThanOrEqual(0.5);
      tried += Number(audit.lost > 0);
    }
  }
  expect(tried, 'overloads').toBeGreaterThan(0);
}
