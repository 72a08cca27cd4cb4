import { it } from 'vitest';
import {
  buildCore,
  expectSoundBlockCore,
  expectSoundStreamCore,
} from '../support/binomial-checks.js';

export const pick = (list, index: number) => list[index % list.length];

/** Adds a test for each of these cores' options. */
export function testCores(streamCores, blockCores) {
  it.each(streamCores)(
    'stream $method n = $n, buses $dataBytes and $codeBytes',
    async (options) => {
      await expectSoundStreamCore(await buildCore(options));
    },
  );

  it.each(blockCores)('block $method n = $n, k = $k', async (options) => {
    await expectSoundBlockCore(await buildCore(options, { blockLevel: true }));
  });
}
