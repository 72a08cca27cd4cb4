// The quick proofs. tb/sweep/formal.sweep.ts has the rest.
import { describe, it } from 'vitest';
import { expectProved, expectRefuted } from '../proofs.js';
import { beatFillerProof, frameGateProof, packetGateProof } from './proofs.js';

const filler = beatFillerProof(2);
const frames = frameGateProof();
const gate = packetGateProof(2);

describe('proved, with every cover reached', () => {
  it.each([
    ['the beat filler that skips, two blocks a beat', filler],
    ['the frame gate, with tlast and without', frames],
    ['the packet gate, on words of up to two bytes', gate],
  ])('%s', (_, proof) => expectProved(proof));
});

describe('a planted fault is found', () => {
  it.each([
    ['a run that is cut short', filler, 'frames', ['beat_filler', 's_ready', 'm_ready']],
    ['a stuck bit in a beat', filler, 'bits', ['beat_filler', 'm_word', 'good | 1']],
    ['junk that flags nothing', frames, 'all', ['frame_gate', 'bad', "1'b0"]],
    ['a word that is passed twice', gate, 'bits', ['packet_gate', 's_ready', 'good && !m_valid']],
  ])('%s', (_, proof, aspect, fault) => expectRefuted(proof, aspect, fault));
});
