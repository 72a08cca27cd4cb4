import type { Stage } from '../design.js';
import { stage } from '../part.js';
import { SKID_BUFFER } from '../stream/stream.js';

interface BeatSplitterView {
  item: string;
  itemBytes: number;
  itemBits: number;
  busBytes: number;
  /** A beat with its tkeep and tlast. */
  beatBits: number;
  /** A beat holds several items. */
  splits: boolean;
  /** What the skid buffer drives: the splitter, or the module's output. */
  link: 'beat' | 'm';
}

/** An AXI4-Stream input that hands on one `item` of `itemBytes` a clock. */
export function beatSplitter(
  module: string,
  item: string,
  itemBytes: number,
  busBytes: number,
): Stage {
  const splits = busBytes > itemBytes;
  const view: BeatSplitterView = {
    item,
    itemBytes,
    itemBits: 8 * itemBytes,
    busBytes,
    beatBits: 9 * busBytes + 1,
    splits,
    link: splits ? 'beat' : 'm',
  };
  return stage('delimiter/beat_splitter', view, SKID_BUFFER.latency + Number(splits), module);
}
