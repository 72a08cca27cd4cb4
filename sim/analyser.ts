// An analyser at its pins: a capture in, and what a host would receive out.
import { execa } from 'execa';
import type { Analyser } from '../gen/demo/analyser.js';
import type { DemoBoard } from '../gen/demo/board.js';
import { span, sum } from '../model/arithmetic.js';
import { codeWhole } from '../model/bits/frame-coder.js';
import type { Loss } from '../model/fitted/packets/salvage.js';
import { schemeDecoder } from '../model/schemes/coders.js';
import { buildSimulator, harness } from './build.js';

/** Past the reset, so that the capture's first sample is seen. */
const LEAD_CLOCKS = 300;
/** For what a board's FIFO can hold to leave, in bits of the UART. */
const DRAIN_BITS = 200_000;

export interface Heard {
  packetsLost: number;
  /** Whether all other packets came, up to the capture's end, and with just its samples. */
  isFaithful: boolean;
  wasLit: boolean;
}

/** The probes hold the capture's first sample for a while before it, and its last one after it. */
function judged(
  { probes, scheme }: Analyser,
  capture: Uint8Array,
  received: Uint8Array,
): Omit<Heard, 'wasLit'> {
  const losses: Loss[] = [];
  const decoder = schemeDecoder(scheme, { fill: 0, onLoss: (loss) => losses.push(loss) });
  const data = codeWhole(decoder, received);
  const sampleBytes = probes / 8;
  const [first, last] = [capture.subarray(0, sampleBytes), capture.subarray(-sampleBytes)];
  const startsAt = (lead: number): boolean => {
    if (data.length < lead + capture.length) return false;
    const sent = Buffer.alloc(data.length, last).fill(first, 0, lead);
    sent.set(capture, lead);
    for (const { dataOffset, packets } of losses) {
      sent.subarray(dataOffset, dataOffset + packets * scheme.packet).fill(0);
    }
    return sent.equals(data);
  };
  return {
    packetsLost: sum(losses.map(({ packets }) => packets)),
    isFaithful: span(0, 2 * LEAD_CLOCKS).some((samples) => startsAt(samples * sampleBytes)),
  };
}

/** `analyser` may have other sources, as long as its pins are the same. */
export async function buildAnalyser(
  analyser: Analyser,
  { ledActiveLow }: DemoBoard,
  fast = false,
): Promise<(capture: Uint8Array) => Promise<Heard>> {
  const { top, sources, probes, sampleClocks, bitClocks, scheme } = analyser;
  const testbench = await harness('analyser.cpp');
  const simulator = await buildSimulator({ top, sources, testbench, fast });
  const packetClocks = (8 * scheme.packet * sampleClocks) / probes;
  const waits = [LEAD_CLOCKS + sampleClocks, packetClocks + DRAIN_BITS * bitClocks].map(Math.ceil);
  const args = [probes / 8, 2 * sampleClocks, bitClocks, ...waits].map(String);
  return async (input) => {
    const { stdout } = await execa(simulator, args, {
      input,
      encoding: 'buffer',
      stripFinalNewline: false,
    });
    const levels = stdout[stdout.length - 1];
    const wasLit = (levels & (ledActiveLow ? 1 : 2)) !== 0;
    return { ...judged(analyser, input, stdout.subarray(0, -1)), wasLit };
  };
}
