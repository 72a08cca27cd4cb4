import { span } from '../../../model/arithmetic.js';
import { stage } from '../../part.js';
import { type PipeStage, type PortLayout, portsOf } from '../pipeline.js';
import { type Payload, payloadOf } from './payload.js';

interface SlackBufferView {
  payload: Payload;
  depth: number;
  choosesOutput: boolean;
  /** All places but the last, each with the one behind it. */
  places: { at: number; behind: number }[];
}

/**
 * A queue of two or more words in flip-flops. It tells `stays_ready`. If m_ready `comesLate`, a queue
 * of two eases that path, at the price of a multiplexer on its output.
 */
export function slackBuffer(
  module: string,
  layout: PortLayout,
  depth: number,
  { comesLate = false } = {},
): PipeStage {
  const view: SlackBufferView = {
    payload: payloadOf(layout),
    depth,
    choosesOutput: comesLate && depth === 2,
    places: span(0, depth - 2).map((at) => ({ at, behind: at + 1 })),
  };
  return {
    ...stage('stream/fifo/slack_buffer', view, 1, module),
    takes: portsOf('s_', layout),
    gives: portsOf('m_', layout),
    tells: { stays_ready: 'flag' },
  };
}
