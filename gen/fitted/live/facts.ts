// What the data sheet and the manifest say about an encoder's FIFO.
import { grouped } from '../../../model/wording.js';
import type { StreamTop } from '../../design.js';
import type { CoreOptions } from '../../options.js';
import type { FifoPlan } from './plan.js';
import { FRONT_DEPTH } from './stages.js';

export interface FifoFacts {
  top: Pick<StreamTop, 'twoClocks' | 'overflow' | 'fifoBytes' | 'fifoWordBytes'>;
  options: CoreOptions;
  facts: [string, string][];
  warnings: string[];
}

export const NO_FIFO: FifoFacts = { top: {}, options: {}, facts: [], warnings: [] };

export function fifoFacts(plan: FifoPlan, isGuarded: boolean): FifoFacts {
  const { bytes, wordBytes, depth, live, twoClocks } = plan;
  const fifoBytes = depth * wordBytes;
  const size = `${grouped(fifoBytes)} bytes of code in RAM, as ${grouped(depth)} words of ${wordBytes}`;
  const front: [string, string] = ['FIFO in front', `${FRONT_DEPTH} beats of data in RAM`];
  const isRaised = fifoBytes >= 2 * bytes;
  return {
    top: {
      ...(twoClocks && { twoClocks }),
      ...(live && { overflow: live }),
      fifoBytes,
      fifoWordBytes: wordBytes,
    },
    options: { ...(live && { live }), fifo: bytes, ...(twoClocks && { twoClocks }) },
    facts: [['FIFO', size], ...(isGuarded ? [front] : [])],
    warnings: isRaised
      ? [`a FIFO has at least ${depth} words, so this one holds ${fifoBytes} bytes, not ${bytes}`]
      : [],
  };
}
