// The proofs that take too long for CI. tb/formal/formal.test.ts has the others.
import { it } from 'vitest';
import { beatFillerProof, frameReaderProof, packetGateProof } from '../formal/decoder/proofs.js';
import { codewordPackerProof, packetWriterProof, skipperProof } from '../formal/encoder/proofs.js';
import {
  expectProved,
  expectRefuted,
  inputProof,
  packerProof,
  roundTripProof,
  unpackerProof,
} from '../formal/proofs.js';

const HOUR = 3_600_000;

it.each([
  { bytes: 4 },
  { bytes: 4, anyKeep: true },
  { bytes: 3, serial: true },
  { bytes: 3, serial: true, anyKeep: true },
])('the stream input %j', ({ bytes, ...kind }) => expectProved(inputProof(bytes, kind)), HOUR);

it.each([
  { chunkBits: 2, wordBits: 2, unit: 1 },
  { chunkBits: 3, wordBits: 4, unit: 1 },
  { chunkBits: 2, wordBits: 3, unit: 1 },
  { chunkBits: 2, wordBits: 3, unit: 1, fullChunks: true, withError: true },
  { chunkBits: 6, wordBits: 4, unit: 2, fullChunks: true, withError: true },
  { chunkBits: 2, wordBits: 8, unit: 2, fullChunks: true },
])('the packer %j', (shape) => expectProved(packerProof(shape)), HOUR);

it.each([
  { method: 'bg', n: 3, codeBytes: 1 },
  { method: 'eg', n: 2, codeBytes: 2 },
])('the bit unpacker %j', (options) => expectProved(unpackerProof(options)), HOUR);

it.each([1, 4])(
  'the beat filler, %i a beat',
  (units) => expectProved(beatFillerProof(units)),
  HOUR,
);

it('the packet gate, on single bytes', () => expectProved(packetGateProof(1)), HOUR);

it('the frame reader, in which planted faults are found', async () => {
  const proof = frameReaderProof();
  await expectProved(proof);
  await expectRefuted(proof, 'frames', ['ending_checker', 'stopped', "1'b0"]);
  await expectRefuted(proof, 'lengths', ['length_finder', 'past_end', 'good | 1']);
  await expectRefuted(proof, 'bits', ['frame_reader', 'm_codeword', 'good | 1']);
});

it('the skipper, 4 blocks a word: all but the order of its blocks', () =>
  expectProved({ ...skipperProof(4), aspects: ['frames', 'counts'] }));

it('the codeword packer', () => expectProved(codewordPackerProof(2, 1)), HOUR);

it.each([1, 4, 8, 12])('the packet writer on %i bytes', (bytes) =>
  expectProved(packetWriterProof(bytes)),
);

it('unrank(rank(x)) = x at n = 28', () => expectProved(roundTripProof(28)), HOUR);
