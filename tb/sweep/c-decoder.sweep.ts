import fc from 'fast-check';
import { it } from 'vitest';
import { fuzz } from '../gen/c/fuzz.js';
import { anyProfile } from '../support/fitted.js';

const PROFILES = 60;
const TRIALS = 5000;

it.each(
  fc.sample(anyProfile, { numRuns: PROFILES, seed: 1 }).map((profile, index) => [profile, index]),
)('the C decoder agrees with the host on profile %#', (profile, index) =>
  fuzz(
    { profile, packet: index % 3 === 0 ? 7 * index + 1 : undefined },
    TRIALS,
    index % 2 ? '-Os' : '-O2',
  ),
);
