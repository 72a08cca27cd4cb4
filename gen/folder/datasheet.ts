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
  /** The command that decodes a version-2 encoder's output. */
  hostDecoding: string | false;
}

export function datasheet(core: Described): string {
  const { stream, name, options } = core;
  const packets = options.packet ? ` --packet ${options.packet}` : '';
  const view: DatasheetView = {
    ...core,
    options: {
      resetLow: false,
      anyKeep: false,
      packet: undefined,
      live: false,
      twoClocks: false,
      video: false,
      ...options,
    },
    hostDecoding:
      options.profile?.version === 2 &&
      `binomix decompress --raw --profile ${name}.profile.json${packets} CODED -o DATA`,
    streamTops: stream ? SIDES.map((side) => ({ ...stream[side], ...BUSES[side], side })) : [],
  };
  return renderText('folder/datasheet.md', view);
}
