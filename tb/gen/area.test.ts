// Guards the area of one core of every kind, in logic cells and block RAMs of an iCE40 HX8K.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { SIDES } from '../../gen/design.js';
import { generate } from '../../gen/generate.js';
import type { CoreOptions } from '../../gen/options.js';
import { synthesize } from '../../synth/synthesize.js';
import { loadProfile } from '../../tools/files/profile-file.js';
import { ROOT } from '../support/cli.js';
import { LOGIC8 } from '../support/copies.js';
import { LEAN, STEREO } from '../support/fitted.js';

type Budget = [cells: number, rams: number];

const profile = await loadProfile(join(ROOT, 'bench/profiles/census1881-n16.json'));
const SERIAL = { arch: 'serial', dataBytes: 1, codeBytes: 1 } as const;

/** At most 3% above what Yosys 0.23 gives. Raise one only for a change that is worth its cells. */
const BUDGETS: [kind: string, options: CoreOptions, encoder: Budget, decoder: Budget][] = [
  ['parallel', {}, [3220, 0], [4835, 0]],
  ['tuned', { profile }, [1500, 0], [2000, 0]],
  ['serial', { method: 'ev', n: 31, ...SERIAL }, [402, 2], [467, 2]],
  ['tuned serial', { profile, ...SERIAL }, [357, 1], [429, 1]],
  ['block', { method: 'e', n: 12, k: 4 }, [489, 0], [379, 0]],
  ['lean', { profile: LEAN }, [748, 0], [1135, 0]],
  ['skip and packet', { profile: LEAN, arch: 'skip', packet: 4096 }, [1561, 0], [1884, 0]],
  ['four-lane', { profile: LEAN, lanes: 4 }, [3553, 0], [2600, 0]],
  ['samples', { profile: STEREO }, [1040, 0], [1160, 0]],
  ['logic8', { profile: LOGIC8 }, [1580, 12], [1890, 6]],
  ['direct code', { code: 'D2' }, [2115, 0], [585, 16]],
  ['reverse code', { code: 'R2-inf', valueBits: 8 }, [563, 0], [1075, 7]],
  [
    '--any-keep',
    { method: 'bg', n: 4, dataBytes: 2, codeBytes: 2, anyKeep: true },
    [643, 0],
    [864, 0],
  ],
];

describe.each(BUDGETS)('the %s core', (_, options, encoder, decoder) => {
  it.each(SIDES)('keeps its %s within the budget', async (side) => {
    const [cells, rams] = { encoder, decoder }[side];
    const result = await synthesize(generate(options), side, { seeds: [] });
    expect(result.logicCells).toBeLessThanOrEqual(cells);
    expect(result.logicCells, 'the budget has grown slack; lower it').toBeGreaterThan(0.8 * cells);
    expect(result.rams).toBeLessThanOrEqual(rams);
  });
});
