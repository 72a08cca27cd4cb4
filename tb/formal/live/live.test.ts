// The quick proofs of live cores. tb/sweep/live-formal.sweep.ts has deeper FIFOs.
import { describe, expect, it } from 'vitest';
import { withFault } from '../../support/faults.js';
import { expectProved, expectRefuted } from '../proofs.js';
import { holds } from '../prover.js';
import { dropperProof, fifoProof, guardProof } from './proofs.js';

const oneClock = fifoProof({ depth: 8, twoClocks: false });
const twoClocks = fifoProof({ depth: 8, twoClocks: true });
const dropper = dropperProof({ twoClocks: true, guarded: true });
const guard = guardProof();

describe('proved, with every cover reached', () => {
  it.each([
    ['the FIFO', oneClock],
    ['the FIFO with two clocks, for any order of their edges and resets', twoClocks],
    ['the packet dropper', dropperProof({})],
    ['the packet dropper, with flushes and a source guard', dropper],
    ['the source guard', guard],
  ])('%s', (_, proof) => expectProved(proof));
});

describe('a planted fault is found', () => {
  it.each([
    ['a FIFO that changes a word', twoClocks, 'words', ['fifo', 'm_word', 'good | 1']],
    ['a FIFO that is never full', oneClock, 'ports', ['fifo', 'tight', "1'b0"]],
    ['a cut packet with no flag', dropper, 'all', ['packet_dropper', 'm_error', 'good && !m_last']],
    ['a wrong number', dropper, 'all', ['packet_dropper', 'm_word', 'word_q']],
    ['a loss that is not counted', dropper, 'all', ['packet_dropper', 'overflow', 'owes']],
    ['a write into a full FIFO', dropper, 'all', ['packet_valve', 'cuts', "1'b0"]],
    ['a missed packet that is not told', guard, 'all', ['source_guard', 'missed', "1'b0"]],
  ])('%s', (_, proof, aspect, fault) => expectRefuted(proof, aspect, fault));

  it.each([
    ['pointers that cross in binary', 'ports', 'gray_pointer', ' ^ (ahead_q >> 1)', ''],
    [
      'an m_rst that the writer never hears of',
      'handshake',
      'reset_crossing',
      'm_rst && seen_q',
      '0',
    ],
  ])('%s', async (_, aspect, module, from, to) => {
    const sources = withFault(twoClocks.sources, module, from, to);
    expect(await holds({ ...twoClocks, sources }, aspect)).toBe(false);
  });
});
