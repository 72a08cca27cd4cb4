// The decoder's back end for samples, around the frame reader.
import { bitsToHold } from '../../../../../model/arithmetic.js';
import { codewordBits, symbolsOf } from '../../../../../model/fitted/frame/code.js';
import type { SamplesCode } from '../../../../../model/fitted/kinds/samples/code.js';
import { readsQuickly } from '../../../../../model/fitted/kinds/samples/reading-plan.js';
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { bin, concat, dec, top, widen } from '../../../../spell.js';
import { DELAY } from '../../../../stream/stream.js';
import { limitsTail, packetLimit } from '../../../packets/packet-limit.js';
import { frameReader } from '../../../reader/frame-reader.js';
import { steeringOf, type WindowShape, windowShape } from '../../../reader/window.js';
import type { FittedShape } from '../../../shape.js';
import { channelMemory } from '../channels/channel-memory.js';
import { guesser } from '../channels/guesser.js';
import { inByteOrder, sampleShape, type SampleShape } from '../sample-shape.js';
import { missExtractor } from './miss-extractor.js';
import { aheadBitsOf, quickParser } from './quick-parser.js';
import { parsedBits, sampleParser } from './sample-parser.js';

/** What a frame's first cut takes more than the quick parser's: a look, and two clocks. */
const STARTING_CLOCKS = 3;
/** One for the step, and one for the value. */
const RESTORING_CLOCKS = 2;

interface SampleReaderView extends SampleShape, WindowShape {
  packets: boolean;
  /** The ports between the window and the parser. */
  steering: string[];
  limitsTail: boolean;
  byteCountBits: number;
  tailBits: number;
  fullRun: number;
  countBits: number;
  runs: { test: string; count: string }[];
  /** The farthest that a miss's last bit lies in a codeword, and the width of that. */
  missReach: number;
  reachBits: number;
  lowField: string | false;
  /** What makes a frame bad. */
  flaws: string[];
  verdict: { bits: number; early: string; late: string };
  /** From a parsed sample to its miss, and to its slot; and the same from a clock later. */
  missClocks: number;
  clocks: number;
  keptToMiss: number;
  keptClocks: number;
  unit: string;
}

function runCounts(code: SamplesCode, widest: number): SampleReaderView['runs'] {
  return symbolsOf(code, 'run')
    .slice(1, -1)
    .map(({ header, payloadBits }) => ({
      test: `codeword${top(header.bits, widest)} == ${bin(header.value, header.bits)}`,
      count: widen(
        concat(["1'b1", `codeword${top(payloadBits, widest, header.bits)}`]),
        payloadBits + 1,
        bitsToHold(code.fullRun),
      ),
    }));
}

export function sampleReader(core: FittedShape, code: SamplesCode, wordBytes: number): Stage {
  const shape = sampleShape(code);
  const { missBits, zeroBits } = shape;
  const { tailBits, unitBytes, fullRun } = code;
  const [raw] = symbolsOf(code, 'raw');
  const widest = Math.max(...code.symbols.filter(({ kind }) => kind !== 'end').map(codewordBits));
  const missReach = Math.max(
    ...[...symbolsOf(code, 'offset'), ...symbolsOf(code, 'escape')].map(codewordBits),
    raw ? raw.header.bits + missBits : 0,
  );
  const reachBits = bitsToHold(missReach);
  const isQuick = readsQuickly(code, wordBytes);
  const window = windowShape(code, wordBytes, widest, {
    prefixBits: parsedBits(code),
    aheadBits: isQuick ? aheadBitsOf(code, wordBytes) : 0,
  });
  const frames = frameReader(core, window);
  const extractor = missExtractor(shape, missReach, reachBits);
  const guessing = guesser(code, isQuick);
  const restorer = stage(
    'fitted/kinds/samples/decoder/sample_restorer',
    {
      missBits,
      isQuick,
      guesses: guessing.length > 0,
      latency: RESTORING_CLOCKS,
      memoryClocks: RESTORING_CLOCKS - Number(isQuick),
    },
    RESTORING_CLOCKS,
  );
  const clocks = extractor.latency + restorer.latency;
  const view: SampleReaderView = {
    ...shape,
    ...window,
    packets: core.packet !== undefined,
    steering: steeringOf(window),
    limitsTail: limitsTail(core),
    byteCountBits: bitsToHold(wordBytes),
    tailBits,
    fullRun,
    countBits: bitsToHold(fullRun),
    runs: runCounts(code, widest),
    missReach,
    reachBits,
    lowField: raw !== undefined && top(zeroBits, widest, raw.header.bits + missBits),
    flaws: [
      'bad_q',
      ...(unitBytes < 2 ** tailBits ? [`tail_q == ${dec(unitBytes, tailBits)}`] : []),
      ...(limitsTail(core) ? ['bad_tail'] : []),
    ],
    verdict:
      tailBits > 0
        ? { bits: 1 + tailBits, early: '{is_bad, tail_q}', late: '{m_bad, m_tail}' }
        : { bits: 1, early: 'is_bad', late: 'm_bad' },
    missClocks: extractor.latency,
    clocks,
    keptToMiss: extractor.latency - 1,
    keptClocks: clocks - 1,
    unit: inByteOrder(code, 'sample'),
  };
  const latency = frames.latency + (isQuick ? 0 : STARTING_CLOCKS) + 1 + clocks;
  return {
    ...stage('fitted/kinds/samples/decoder/sample_reader', view, latency),
    parts: [
      frames,
      (isQuick ? quickParser : sampleParser)(code, window, reachBits),
      extractor,
      restorer,
      channelMemory(code.profile.channels, isQuick),
      ...guessing,
      DELAY,
      ...packetLimit(core, 0),
    ],
  };
}
