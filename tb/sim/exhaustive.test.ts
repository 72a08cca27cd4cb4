import { describe, expect, it } from 'vitest';
import { generate } from '../../gen/generate.js';
import { span, sum } from '../../model/arithmetic.js';
import { encodeBlock } from '../../model/binomial/codeword.js';
import { methodTable } from '../../model/binomial/methods.js';
import { checkEveryBlock } from '../../sim/block/exhaustive.js';
import { withFaultyOutput } from '../support/faults.js';

describe('every block through the block cores', () => {
  it('is coded as defined and restored at n = 20, in ranges that a second run finds done', async () => {
    const core = generate({ n: 20 });
    const result = await checkEveryBlock(core, { rangeBits: 17 });
    expect(result.blocks).toBe(2 ** 20);
    expect(await checkEveryBlock(core, { rangeBits: 17 })).toMatchObject({
      codeBits: result.codeBits,
      cachedBlocks: 2 ** 20,
    });
  });

  const small = generate({ n: 10 });

  it('takes as many bits as in the model', async () => {
    const table = methodTable('be', 10);
    const lengths = span(0, 1023).map((block) => encodeBlock(table, BigInt(block)).length);
    expect((await checkEveryBlock(small)).codeBits).toBe(sum(lengths));
  });

  it.each([
    ['block_encoder', 'm_length', 'good == 4 ? 5 : good', /^block 0x0: its codeword is not/],
    ['block_decoder', 'm_block', 'good == 777 ? 776 : good', /^block 0x309: the decoder/],
    ['block_decoder', 'm_valid', "1'b0", /never comes out/],
  ])('shows a fault in %s, %s', async (module, port, expression, message) => {
    const files = withFaultyOutput(small.files, module, port, expression);
    await expect(checkEveryBlock({ ...small, files })).rejects.toThrow(message);
  });

  it('refuses cores that it has no definition for', async () => {
    await expect(checkEveryBlock(generate({ method: 'ev' }))).rejects.toThrow(/method be only/);
    await expect(checkEveryBlock(generate({ n: 33 }))).rejects.toThrow(/9 to 32, not 33/);
  });
});
