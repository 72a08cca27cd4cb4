import { bitsToHold, span } from '../../model/arithmetic.js';
import { stage } from '../part.js';
import { type PipeStage, portsOf } from '../stream/pipeline.js';
import { axisInput } from '../stream/ports.js';
import { itemLayout } from './in-step.js';

export interface Items {
  /** For the module's header: "one value". */
  item: string;
  itemBytes: number;
  busBytes: number;
  anyKeep: boolean;
}

interface SplitterView extends Items {
  /** A beat holds several items. */
  splits: boolean;
  itemBits: number;
  busBits: number;
  lengthBits: number;
  /** Highest first. */
  lanes: { bitsBefore: number }[];
}

/** An AXI4-Stream input that hands on one item a clock. */
export function beatSplitter(module: string, items: Items): PipeStage {
  const { itemBytes, busBytes, anyKeep } = items;
  const input = axisInput(`${module}_words`, busBytes, anyKeep);
  const view: SplitterView = {
    ...items,
    splits: busBytes > itemBytes,
    itemBits: 8 * itemBytes,
    busBits: 8 * busBytes,
    lengthBits: bitsToHold(busBytes),
    lanes: span(0, busBytes - 1)
      .map((index) => ({ bitsBefore: 8 * index }))
      .reverse(),
  };
  const latency = input.latency + Number(view.splits);
  return {
    ...stage('delimiter/beat_splitter', view, latency, module),
    parts: [input],
    takes: input.takes,
    gives: portsOf('m_', { ...itemLayout(itemBytes), ready: 'flag' }),
  };
}
