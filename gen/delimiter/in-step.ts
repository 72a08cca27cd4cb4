import type { Stage } from '../design.js';
import { type PipeStage, type PortLayout, type Ports, portsOf } from '../stream/pipeline.js';

/** A stage with no handshake: it moves, as `advance`, whenever the stage after it is ready. */
export function inStep(stage: Stage, takes: Ports, gives: Ports): PipeStage {
  const { fields } = portsOf('', { ready: 'flag' }, { ready: 'advance' });
  return { ...stage, takes: { fields: [...takes.fields, ...fields] }, gives, passes: ['ready'] };
}

/** What a beat splitter gives, but for `ready`. */
export function itemLayout(bytes: number): PortLayout {
  return { data: 8 * bytes, keep: bytes, last: 'flag', error: 'flag', valid: 'flag' };
}

/** Beside a value on its way to the packer. A frame's end needs no value to carry it. */
export const VALUE_FLAGS = { present: 'flag', last: 'flag', error: 'flag' } as const;
