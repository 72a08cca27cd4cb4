import type { Stage } from '../design.js';
import { SKID_BUFFER } from '../stream/stream.js';

/** An AXI4-Stream input that hands on one `item` of `itemBytes` a clock. */
export function beatSplitter(
  module: string,
  item: string,
  itemBytes: number,
  busBytes: number,
): Stage {
  const splits = busBytes > itemBytes;
  return {
    module,
    template: 'delimiter/beat_splitter',
    context: { item, itemBytes, busBytes, splits },
    latency: SKID_BUFFER.latency + Number(splits),
  };
}
