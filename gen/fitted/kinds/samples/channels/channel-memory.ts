import type { Part } from '../../../../design.js';
import { part } from '../../../../part.js';
import { delayLinePart } from '../../../../parts/delay-line.js';

/** Up to here, registers take few more cells than a block RAM's addresses and output. */
export const MOST_CHANNELS_IN_REGISTERS = 4;

interface ChannelMemoryView {
  inRam: boolean;
  line: string;
}

/**
 * Takes WIDTH and FRESH as Verilog parameters. With `lessOne`, its user holds one channel in a
 * register of its own, and the module is called `other_channels`.
 */
export function channelMemory(channels: number, lessOne = false): Part {
  const inRam = channels > MOST_CHANNELS_IN_REGISTERS;
  const blocks = channels - Number(lessOne) - Number(inRam);
  const view: ChannelMemoryView = { inRam, line: `channel_${inRam ? 'ram' : 'line'}_${blocks}` };
  return {
    ...part(
      'fitted/kinds/samples/channels/channel_memory',
      view,
      lessOne ? 'other_channels' : undefined,
    ),
    parts: [delayLinePart({ n: 1, blocks, inRam, forcesRam: true }, view.line)],
  };
}
