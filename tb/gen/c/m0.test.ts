import { expect, it } from 'vitest';
import { runOnM0 } from '../../../bench/c/m0/run.js';
import { MARKERS } from '../../../bench/host/raw-figures.js';
import { cDecoder } from '../../../gen/fitted/c-decoder.js';
import { salvagePackets } from '../../../index.js';
import { LEAN } from '../../support/fitted.js';
import { faultyStream } from '../../support/packet-faults.js';
import { STRICT } from './fuzz.js';
import { profilesOfEachKind } from './kinds.js';

it.each(profilesOfEachKind(1))('a Cortex-M0 salvages as the host does: $kind', async (profile) => {
  const scheme = { profile, packet: 1001 };
  const { stream } = faultyStream(scheme, 1);
  const { runs } = await runOnM0(scheme, [stream], STRICT);
  expect(runs[0].data.length).toBeGreaterThan(25 * scheme.packet);
  expect(runs[0].data.equals(salvagePackets(stream, scheme).data)).toBe(true);
  const [, arrays = 0] = /(\d+) bytes of stack/.exec(cDecoder(scheme, 'c', '')['c_decode.h']) ?? [];
  expect(runs[0].stackBytes).toBeLessThan(Number(arrays) + 1024);
});

it('markers cost a Cortex-M0 the same instructions a byte, whatever the size of a packet', async () => {
  const markers = Buffer.alloc(200_000, MARKERS);
  const costs: number[] = [];
  for (const packet of [256, 16_384]) {
    const { runs } = await runOnM0({ profile: LEAN, packet }, [markers]);
    costs.push(runs[0].instructions / markers.length);
  }
  expect(costs[0]).toBeGreaterThan(50);
  expect(costs[1]).toBeLessThan(1.2 * costs[0]);
});
