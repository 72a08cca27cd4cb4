import type { Side } from '../gen/design.js';
import type { ValueSink } from '../model/delimiter/lists/value-sink.js';

export interface ExpectedFrame {
  /** Left out where only the flag is defined. */
  bytes?: Uint8Array;
  flagged: boolean;
  /** m_axis_tuser on the first beat, where that marks a picture. */
  firstUser?: number;
}

/** What the model says that a core must put out for one input frame. */
export interface Expectation extends ExpectedFrame {
  /** Set where that is not always one frame, as with packets. See `severalFrames`. */
  frames?: ExpectedFrame[];
}

/** Any number of output frames for one input frame. `bytes` is all of them joined. */
export function severalFrames(frames: ExpectedFrame[]): Expectation {
  const parts = frames.flatMap(({ bytes }) => (bytes ? [bytes] : []));
  const bytes = parts.length === frames.length ? new Uint8Array(Buffer.concat(parts)) : undefined;
  return { bytes, flagged: frames.some(({ flagged }) => flagged), frames };
}

/** A code family's model, as the simulator needs it. Frames are the bytes on a core's buses. */
export interface Subject {
  /** Seeded input for the encoder, and what to call it in a table. */
  sample(seed: number): { label: string; data: Uint8Array };
  /** The encoder's input for a file's bytes. Throws a DataError if the core cannot take them. */
  dataOfFile?(file: Uint8Array): Uint8Array;
  /** For a core that takes only whole pictures, and so has no latency probe: data made into those. */
  wholeData?(data: Uint8Array): Uint8Array;
  /** For a core that takes integers: a sink for a file's values, and the encoder's input from it. */
  valueInput?(): { sink: ValueSink; data(): Uint8Array };
  /**
   * An `open` input has no tlast: only the output frames that it completes are expected.
   * `framesBefore` counts the output frames since the reset, from which packets take their numbers.
   */
  expected(side: Side, input: Uint8Array, open?: boolean, framesBefore?: number): Expectation;
  /** Names a bit of the expected output for people: "block 7, bit 3". */
  locate(side: Side, expected: Uint8Array, bit: number): string;
  /** The data whose trip through the cores the manifest's latency describes; none by default. */
  latencyProbe?: Uint8Array;
  /** The size of a frame on the encoder's input or output, where that is not its length. */
  payloadBytes?(bus: 'data' | 'code', frame: Uint8Array): number;
}
