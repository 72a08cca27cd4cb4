import { bitsToHold } from '../../../../../model/arithmetic.js';
import type { Part } from '../../../../design.js';
import { part } from '../../../../part.js';

/** Up to here, registers take few more cells than a block RAM's addresses and output. */
export const MOST_CHANNELS_IN_REGISTERS = 4;

interface ChannelMemoryView {
  channels: number;
  ram: { last: number; addressBits: number } | false;
}

/**
 * Takes WIDTH and FRESH as Verilog parameters. With `lessOne`, its user holds one channel in a
 * register of its own, and the module is called `other_channels`.
 */
export function channelMemory(channels: number, lessOne = false): Part {
  const kept = channels - Number(lessOne);
  // The output register holds one channel, and the RAM the others.
  const last = kept - 2;
  const view: ChannelMemoryView = {
    channels: kept,
    ram: channels > MOST_CHANNELS_IN_REGISTERS && { last, addressBits: bitsToHold(last) },
  };
  return part(
    'fitted/kinds/samples/channels/channel_memory',
    view,
    lessOne ? 'other_channels' : undefined,
  );
}
