// A self-checking bench for a stream core: made-up data goes through the encoder and the decoder.
import { sampleLayout } from '../../../model/bits/sample-format.js';
import { kindOf } from '../../../model/fitted/kind.js';
import type { Design, StreamTop } from '../../design.js';
import { renderVerilog } from '../../render.js';
import { beatOf, type Bus, isNarrower, type Top, type TopPort } from './top-ports.js';
import type { Named } from './wrappers.js';

/** Not `.v`, so that a build which takes every such file of the folder does not take the bench. */
export const benchFile = (name: string): string => `${name}_bench.vt`;

const BEATS = 256;
/** Icarus would take many minutes for a camera's picture. */
const MOST_PICTURE_BEATS = 2048;
/** The values of an integer core rise to this, which every width, mapping and code holds. */
const LARGEST_VALUE = 100;
/** Slow enough for the narrowest link and the slowest decoder, so that a live core loses nothing. */
const LIVE_CLOCKS_A_BYTE = 8;

interface BenchView extends Named {
  self: string;
  dataBytes: number;
  codeBytes: number;
  beats: number;
  /** The width of `user` on the two buses. Its top bit flags a malformed frame. */
  userBits: Record<Bus, number>;
  /** Set for an integer core. */
  values: { laneBytes: number; repeats: number } | false;
  /** Set for a core of samples or pixels: the size of one, and the place of its low byte. */
  samples: { bytes: number; low: number } | false;
  video: { rowBeats: number; pictureBeats: number } | false;
  /** Set where the bench ends inside a picture. */
  checkedBeats: number | false;
  /** Set for a core that cannot hold its source back: the idle clocks after each beat. */
  gap: number | false;
  hasTwoClocks: boolean;
  /** Outputs such as `overflow`, which must stay low. */
  alarms: TopPort[];
  tops: { module: string; side: string; connections: { port: string; signal: string }[] }[];
}

function signalOf(tops: Top[], top: Top, port: TopPort): string {
  const { role, end, field, bits, isInput } = port;
  const isPastEncoder = top.side === 'decoder' || end === 'source';
  const clocked = isPastEncoder && tops.some(({ hasTwoClocks }) => hasTwoClocks) ? 'm_' : '';
  const link = top.buses[end] === 'code' ? 'code' : isPastEncoder ? 'out' : 'in';
  return {
    clock: `${clocked}clk`,
    reset: `${clocked}rst`,
    'low reset': `!${clocked}rst`,
    stream: `${link}_${field}${isNarrower(tops, top, port) ? `[${bits - 1}:0]` : ''}`,
    other: isInput ? `${bits}'d0` : field,
  }[role];
}

function samplesOf({ profile }: Design['options']): BenchView['samples'] {
  const format = profile?.version === 2 && kindOf(profile).layout(profile).samples;
  if (!format) return false;
  const { bytes, bigEndian } = sampleLayout(format);
  return { bytes, low: bigEndian ? bytes - 1 : 0 };
}

function extentOf(encoder: StreamTop): Pick<BenchView, 'beats' | 'checkedBeats' | 'video'> {
  const { inputBytes, rowBytes, pictureBytes } = encoder;
  if (!rowBytes || !pictureBytes) return { beats: BEATS, checkedBeats: false, video: false };
  const [rowBeats, pictureBeats] = [rowBytes / inputBytes, pictureBytes / inputBytes];
  const beats = pictureBeats * Math.ceil(BEATS / pictureBeats);
  // A mosaic's third row is the first to be predicted from above.
  const rows = Math.max(3, Math.floor(MOST_PICTURE_BEATS / rowBeats));
  const checkedBeats = rows * rowBeats < beats && rows * rowBeats;
  return { beats, checkedBeats, video: { rowBeats, pictureBeats } };
}

export function benchText(
  core: Named & Pick<Design, 'options'>,
  tops: Top[],
  { encoder, decoder }: NonNullable<Design['stream']>,
): string {
  const userBits = (bus: Bus): number =>
    beatOf(tops, bus).find(({ field }) => field === 'user')?.bits ?? 1;
  const alarms = tops.flatMap(({ ports }) =>
    ports.filter(({ role, isInput }) => role === 'other' && !isInput),
  );
  const { inputBytes, outputBytes } = encoder;
  const { laneBytes } = decoder;
  const view: BenchView = {
    ...core,
    self: `${core.name}_bench`,
    dataBytes: inputBytes,
    codeBytes: outputBytes,
    ...extentOf(encoder),
    userBits: { data: userBits('data'), code: userBits('code') },
    values: laneBytes !== undefined && {
      laneBytes,
      repeats: Math.ceil((BEATS * inputBytes) / laneBytes / LARGEST_VALUE),
    },
    samples: samplesOf(core.options),
    gap: alarms.length > 0 && LIVE_CLOCKS_A_BYTE * inputBytes,
    hasTwoClocks: tops.some(({ hasTwoClocks }) => hasTwoClocks),
    alarms,
    tops: tops.map((top) => ({
      ...top,
      connections: top.ports.map((port) => ({
        port: port.name,
        signal: signalOf(tops, top, port),
      })),
    })),
  };
  return renderVerilog('folder/flows/bench', view);
}
