import { expect, it } from 'vitest';
import { profilesOfEachKind } from '../gen/c/kinds.js';
import { expectAgreement } from '../gen/c/stream-check.js';
import { LEAN } from '../support/fitted.js';
import { checkSalvage } from '../support/packet-faults.js';

const FAULTS = 100_000;
/** Apart from any seed of the next profile. */
const SEEDS_A_PROFILE = 10_000;
const profiles = [...Array.from({ length: 8 }, () => LEAN), ...profilesOfEachKind(8)];

it.each(profiles.map((profile, index) => ({ profile, index, packet: 4 << (index % 8) })))(
  'the host and the C pass no wrong byte and lose no intact packet: $profile.kind, $packet bytes',
  async ({ profile, index, packet }) => {
    const streams: Uint8Array[] = [];
    for (let faults = 0; faults < FAULTS / profiles.length;) {
      const faulty = checkSalvage(profile, packet, index * SEEDS_A_PROFILE + streams.length + 1);
      streams.push(faulty.stream);
      faults += faulty.faults;
    }
    expect(await expectAgreement({ profile, packet }, streams)).toHaveLength(streams.length);
  },
);
