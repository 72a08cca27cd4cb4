// The FIFO at depths that cores have. From 64 words on, the writer sees only every fourth read.
import { it } from 'vitest';
import { fifoProof } from '../formal/live/proofs.js';
import { expectProved } from '../formal/proofs.js';

it.each([
  { depth: 16, twoClocks: false },
  { depth: 16, twoClocks: true },
  { depth: 16, twoClocks: true, grainBits: 2 },
])('the FIFO %j', (size) => expectProved(fifoProof(size)));
