import type { SizeLimit } from '../../tools/files/files.js';

export const CODE_HELP = 'D2, D2,3,5, R2,3,5, R2-inf, R2,4-inf or any such set; C1; Fib3';

export const DELTA_HELP = 'code the differences of the values: for sorted ids and timestamps';
export const SIGNED_HELP = 'allow negative values, and with --delta falling ones';

export const LIST_LIMIT: SizeLimit = {
  bytes: 256 << 20,
  of: 'a list of integers',
  cure: 'split the list into several files',
};

export const FRAME_LIMIT: SizeLimit = { bytes: 128 << 20, of: 'a frame of integers' };
