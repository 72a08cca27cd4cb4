import type { Side } from '../gen/design.js';
import type { ValueSink } from '../model/delimiter/lists/value-sink.js';

/** What the model says that a core must put out for one input frame. */
export interface Expectation {
  /** Left out where only the flag is defined. */
  bytes?: Uint8Array;
  flagged: boolean;
}

/** A code family's model, as the simulator needs it. Frames are the bytes on a core's buses. */
export interface Subject {
  /** Seeded input for the encoder, and what to call it in a table. */
  sample(seed: number): { label: string; data: Uint8Array };
  /** The encoder's input for a file's bytes. Throws a DataError if the core cannot take them. */
  dataOfFile?(file: Uint8Array): Uint8Array;
  /** For a core that takes integers: a sink for a file's values, and the encoder's input from it. */
  valueInput?(): { sink: ValueSink; data(): Uint8Array };
  expected(side: Side, input: Uint8Array): Expectation;
  /** Names a bit of the expected output for people: "block 7, bit 3". */
  locate(side: Side, expected: Uint8Array, bit: number): string;
  /** The data whose trip through the cores the manifest's latency describes; none by default. */
  latencyProbe?: Uint8Array;
  /** The size of a frame on the encoder's input or output, where that is not its length. */
  payloadBytes?(bus: 'data' | 'code', frame: Uint8Array): number;
}
