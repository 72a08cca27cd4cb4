import { bitsToHold } from '../../../../../model/arithmetic.js';
import type { Part } from '../../../../design.js';
import { part } from '../../../../part.js';

/** Up to here, registers take few more cells than a block RAM's addresses and output. */
export const MOST_CHANNELS_IN_REGISTERS = 4;

interface ChannelMemoryView {
  channels: number;
  ram: { last: number; addressBits: number } | false;
}

/** Takes WIDTH and FRESH as Verilog parameters. */
export function channelMemory(channels: number): Part {
  // The output register holds one channel, and the RAM the others.
  const last = channels - 2;
  const view: ChannelMemoryView = {
    channels,
    ram: channels > MOST_CHANNELS_IN_REGISTERS && { last, addressBits: bitsToHold(last) },
  };
  return part('fitted/kinds/samples/channels/channel_memory', view);
}
