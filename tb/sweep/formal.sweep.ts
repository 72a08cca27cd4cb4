// The proofs that take too long for CI. tb/formal/formal.test.ts has the others.
import { it } from 'vitest';
import { expectProved, packerProof, roundTripProof, unpackerProof } from '../formal/proofs.js';

const HOUR = 3_600_000;

it.each([
  { chunkBits: 3, wordBits: 4, unit: 1 },
  { chunkBits: 2, wordBits: 3, unit: 1 },
  { chunkBits: 6, wordBits: 4, unit: 2, fullChunks: true, withError: true },
  { chunkBits: 2, wordBits: 8, unit: 2, fullChunks: true },
])('the packer %j', (shape) => expectProved(packerProof(shape)), HOUR);

it.each([
  { method: 'bg', n: 3, codeBytes: 1 },
  { method: 'eg', n: 2, codeBytes: 2 },
])('the bit unpacker %j', (options) => expectProved(unpackerProof(options)), HOUR);

it('unrank(rank(x)) = x at n = 28', () => expectProved(roundTripProof(28)), HOUR);
