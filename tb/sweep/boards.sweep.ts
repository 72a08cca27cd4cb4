import { expect, it } from 'vitest';
import { SIDES } from '../../gen/design.js';
import { expectWorkingBitstream } from '../synth/unpack.js';
import { binomix, scratchFolder } from '../support/cli.js';
import { LEAN } from '../support/fitted.js';

it.each([
  ['icestick', 'decoder', {}],
  ['icebreaker', 'decoder', { code: 'D2' }],
  ['icebreaker', 'encoder', {}],
  ['hx8k-breakout', 'decoder', {}],
  ['icebreaker', 'encoder', { profile: LEAN, arch: 'skip' }],
])('the bitstream for %s with the %s of %j meets timing and works', async (...demo) => {
  console.log(await expectWorkingBitstream(...demo));
});

it.each(SIDES)("the Arty's default %s passes synth_xilinx", async (side) => {
  const args = ['bitstream', '--board', 'arty-a7', '--side', side, '-o', scratchFolder()];
  expect((await binomix(args)).stdout).toMatch(/synth_xilinx: [\d,]+ LUTs/);
});
