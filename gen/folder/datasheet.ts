import { type Design, type Side, SIDES, type StreamTop } from '../design.js';
import { renderText } from '../render.js';

/** The bus that each side takes, and the one that it gives. */
const BUSES = {
  encoder: { from: 'data', to: 'code' },
  decoder: { from: 'code', to: 'data' },
} as const;

export interface Described extends Pick<
  Design,
  'title' | 'options' | 'facts' | 'stream' | 'block'
> {
  name: string;
  command: string;
}

interface DatasheetView extends Described {
  streamTops: (StreamTop & { side: Side; from: string; to: string })[];
}

export function datasheet(core: Described): string {
  const { stream } = core;
  const view: DatasheetView = {
    ...core,
    streamTops: stream ? SIDES.map((side) => ({ ...stream[side], ...BUSES[side], side })) : [],
  };
  return renderText('folder/datasheet.md', view);
}
