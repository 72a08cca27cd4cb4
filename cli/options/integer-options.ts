import type { SizeLimit } from '../../tools/files/files.js';

export const CODE_HELP = 'D2, D2,3,5, R2,3,5, R2-inf, R2,4-inf or any such set; C1; Fib3';

export const LIST_LIMIT: SizeLimit = {
  bytes: 256 << 20,
  of: 'a list of integers',
  cure: 'split the list into several files',
};

export const FRAME_LIMIT: SizeLimit = { bytes: 128 << 20, of: 'a frame of integers' };
