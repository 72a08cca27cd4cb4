// The proofs of what the cores for samples add to the stream logic of version 2.
import { describe, it } from 'vitest';
import { channelMemory } from '../../../gen/fitted/kinds/samples/channels/channel-memory.js';
import { generate, sourcesOf } from '../../../gen/generate.js';
import { quickProfile } from '../../gen/fitted/samples/checks.js';
import { samplesProfile } from '../../support/fitted.js';
import { expectProved, expectRefuted, rendered } from '../proofs.js';
import type { Proof } from '../prover.js';

function channelMemoryProof(channels: number): Proof {
  return {
    top: 'channel_memory_proof',
    aspects: ['all'],
    parameters: { CHANNELS: channels },
    sources: rendered(channelMemory(channels)),
  };
}

/** Two channels with misses of one bit, and headers of five. */
const SMALL = samplesProfile(1, {
  sampleFormat: 'u8',
  zeroBits: 7,
  levelShift: 1,
  runHeaderBits: Array(7).fill(5),
  offsetHeaderBits: Array(14).fill(5),
  escapeHeaderBits: [5, 5],
  rawHeaderBits: 5,
  endHeaderBits: 5,
});

const parser: Proof = {
  top: 'sample_parser_proof',
  aspects: ['all'],
  parameters: { TWO_WORDS: 21, END_BITS: 5 },
  sources: sourcesOf(generate({ profile: SMALL, name: 'dut' }), 'dut_decoder'),
};
const QUICK = quickProfile({ sampleFormat: 'u8' });
const quick: Proof = {
  top: 'quick_parser_proof',
  aspects: ['all'],
  bounded: { aspect: 'all', clocks: 10 },
  parameters: { AHEAD: 43, PREFIX: 12, END_BITS: 6, FIRST_PLACE: 13 },
  sources: sourcesOf(generate({ profile: QUICK, codeBytes: 2, name: 'dut' }), 'dut_decoder'),
};
const inRam = channelMemoryProof(6);

describe('proved, with every cover reached', () => {
  it.each([
    ['the channel memory in registers', channelMemoryProof(2)],
    ['the channel memory in RAM', inRam],
    ['the sample parser', parser],
    ['the quick parser, for ten clocks', quick],
    ['the frame reader that it paces', { ...parser, top: 'paced_reader_proof' }],
  ])('%s', (_, proof) => expectProved(proof));
});

describe('a planted fault is found', () => {
  it.each([
    ['a stuck bit of a channel', inRam, 'all', ['channel_memory', 'held', 'good | 2']],
    ['a look from the wrong bit', quick, 'all', ['quick_header', 'by_5', "1'b0"]],
    ['a parser that halts in silence', parser, 'all', ['sample_parser', 'fault', "1'b0"]],
  ])('%s', (_, proof, aspect, fault) => expectRefuted(proof, aspect, fault));
});
