import { renderText } from '../../render.js';

/** The content of NAME.sdc, for an encoder with two clocks. */
export function crossingConstraints(core: {
  name: string;
  command: string;
  options: { live?: boolean };
}): string {
  const { name, command, options } = core;
  return renderText('stream/fifo/crossing.sdc', { name, command, countsLosses: !!options.live });
}
