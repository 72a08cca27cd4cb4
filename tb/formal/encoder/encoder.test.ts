// The quick proofs of the version-2 encoders. tb/sweep/formal.sweep.ts has the rest.
import { describe, it } from 'vitest';
import { expectProved, expectRefuted } from '../proofs.js';
import {
  codewordPackerProof,
  packetCutterProof,
  packetWriterProof,
  skipperProof,
} from './proofs.js';

const skipper = skipperProof(2);
const packer = { ...codewordPackerProof(9, 1), aspects: ['frames'] };
const cutter = packetCutterProof(6);
const writer = packetWriterProof(2);

describe('proved, with every cover reached', () => {
  it.each([
    ['the skipper, 2 blocks a word', skipper],
    ["the codeword packer's handshake", packer],
    ['the packet cutter', cutter],
    ['the packet writer, on 2 bytes', writer],
  ])('%s', (_, proof) => expectProved(proof));
});

describe('a planted fault is found', () => {
  it.each([
    ['a skipper that drops a word', skipper, 'frames', ['skipper', 's_ready', 'advance']],
    ['a gap that is too short', skipper, 'counts', ['skipper', 'gap', 'good & 2']],
    ['a lost block', skipper, 'bits', ['skipper', 'block', "8'd0"]],
    ['a frame that never ends', packer, 'frames', ['codeword_packer', 'm_last', "1'b0"]],
    ['a stuck bit', packer, 'bits', ['codeword_packer', 'm_word', 'good | 1']],
    ['an extra empty packet', cutter, 'all', ['packet_cutter', 'm_valid', 's_valid']],
    ['a lost error flag', writer, 'counts', ['packet_writer', 'm_error', "1'b0"]],
  ])('%s', (_, proof, aspect, fault) => expectRefuted(proof, aspect, fault));
});
