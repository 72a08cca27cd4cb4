// The quick proofs. tb/sweep/formal.sweep.ts has the rest.
import { describe, it } from 'vitest';
import {
  expectProved,
  expectRefuted,
  inputProof,
  packerProof,
  roundTripProof,
  skidBufferProof,
  unpackerProof,
} from './proofs.js';

const skidBuffer = skidBufferProof(2);
const input = inputProof(3);
const holeSplitter = inputProof(3, { anyKeep: true });
const serialInput = inputProof(2, { serial: true });
const bitPacker = packerProof({ chunkBits: 3, wordBits: 2, unit: 1 });
const gearbox = packerProof({
  chunkBits: 2,
  wordBits: 3,
  unit: 1,
  fullChunks: true,
  withError: true,
});
const unpacker = unpackerProof({ method: 'eg', n: 2, codeBytes: 1 });
const roundTrip = roundTripProof(10);

describe('proved, with every cover reached', () => {
  it.each([
    ['the skid buffer', skidBuffer],
    ['the stream input, 3 bytes wide', input],
    ['the hole splitter of --any-keep', holeSplitter],
    ['the serializer', serialInput],
    ['the bit packer, 3 bits to 2', bitPacker],
    ['the bit unpacker of eg at n = 2', unpacker],
    ['unrank(rank(x)) = x at n = 10', roundTrip],
  ])('%s', (_, proof) => expectProved(proof));
});

describe('a planted fault is found', () => {
  it.each([
    ['a skid buffer that drops a beat', skidBuffer, 'frames', ['skid_buffer', 's_ready', "1'b1"]],
    ['a stuck bit in a skid buffer', skidBuffer, 'bits', ['skid_buffer', 'm_data', 'good | 1']],
    [
      'a packer that waits for ready',
      bitPacker,
      'frames',
      ['packer', 'm_valid', 'good && m_ready'],
    ],
    ['a packer that loses a last bit', bitPacker, 'counts', ['packer', 'm_length', 'good & 2']],
    ['an input that is ready in reset', input, 'frames', ['input', 's_axis_tready', 'good || rst']],
    ['an unseen irregular tkeep', input, 'counts', ['keep_check', 'irregular', "1'b0"]],
    [
      'a flag for an empty beat',
      input,
      'counts',
      ['keep_check', 'irregular', 'good || tkeep == 0'],
    ],
    ['a hole taken for a byte', holeSplitter, 'counts', ['hole_splitter', 'm_keep', 'good | 1']],
    ['a lost error flag', gearbox, 'counts', ['packer', 'm_error', "1'b0"]],
    ['a wrong word', gearbox, 'bits', ['packer', 'm_word', 'good == 5 ? 6 : good']],
    ['a wrong length', unpacker, 'frames', ['bit_unpacker', 'm_length', 'good | 1']],
    ['an unseen bad ending', unpacker, 'counts', ['bit_unpacker', 'm_misplaced', "1'b0"]],
    ['a stuck codeword bit', unpacker, 'bits', ['bit_unpacker', 'm_codeword', 'good | 256']],
    ['one wrong rank', roundTrip, 'all', ['ranker', 'rank', 'good == 251 ? 250 : good']],
  ])('%s', (_, proof, aspect, fault) => expectRefuted(proof, aspect, fault));
});
