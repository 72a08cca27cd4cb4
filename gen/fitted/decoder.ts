// The decoder of a version-2 core: words of code, then slots, then beats of data.
import { bitsToHold } from '../../model/arithmetic.js';
import { isBitsCode } from '../../model/fitted/frame/code.js';
import { type Stage, streamCore, type StreamTop } from '../design.js';
import { part } from '../part.js';
import { packer } from '../stream/packer.js';
import { axisInput, axisOutput } from '../stream/ports.js';
import { blockReader } from './kinds/bits/decoder/block-reader.js';
import { predictorStage } from './kinds/bits/predictor/stage.js';
import { SAMPLE_PACE, sampleReader } from './kinds/samples/decoder/sample-reader.js';
import type { SamplesCode } from './kinds/samples/sample-shape.js';
import { beatFiller, slotCountBits } from './reader/beat-filler.js';
import { wordBytesOf, wordSplitter } from './reader/words.js';
import type { FittedShape, FittedSide } from './shape.js';

/** Words of one width, with a length in bytes, `last` and `error`. */
interface Link {
  link: string;
  bytes: number;
  lengthBits: number;
}

interface DecoderView extends Record<'code' | 'words' | 'beats' | 'data', Link> {
  top: Omit<StreamTop, 'latency'>;
  packets: boolean;
  /** The module that makes slots of words. */
  reader: string;
  /** The module that undoes the predictor, if there is one, and the link after it. */
  restorer?: string;
  restored: Link;
  unitBits: number;
  countBits: number;
  tailBits: number;
  wordFields: string[];
  slotFields: string[];
}

const linkOf = (link: string, bytes: number): Link => ({
  link,
  bytes,
  lengthBits: bitsToHold(bytes),
});

function gearbox(module: string, purpose: string, from: Link, to: Link): Stage | false {
  const widths = { chunkBits: 8 * from.bytes, wordBits: 8 * to.bytes };
  return (
    from !== to &&
    packer(module, { purpose, ...widths, unit: 8, fullChunks: true, withError: true })
  );
}

/** The packet gate takes words of any length, and joins them itself. */
function codeGearbox({ packet }: FittedShape, from: Link, to: Link): Stage | false {
  if (from !== to && (packet !== undefined || from.bytes % to.bytes === 0)) {
    return wordSplitter('window_gearbox', from.bytes, to.bytes);
  }
  return gearbox(
    'window_gearbox',
    "Window gearbox: fits the code bus to the window's words.",
    from,
    to,
  );
}

function rate({ code, beatUnits }: FittedShape, wordBytes: number): string {
  const pace =
    beatUnits > 1 ? 'a codeword a clock, and a beat a clock in a run' : 'a block a clock';
  return `${isBitsCode(code) ? pace : SAMPLE_PACE}, from at most ${8 * wordBytes} bits of code a clock`;
}

export function fittedDecoder(shape: FittedShape): FittedSide {
  const { code, dataBytes, codeBytes, beatUnits, options } = shape;
  const top = { inputBytes: codeBytes, outputBytes: dataBytes };
  const [wordBytes, beatBytes] = [wordBytesOf(shape), beatUnits * code.unitBytes];
  const bus = linkOf('code', codeBytes);
  const words = wordBytes === codeBytes ? bus : linkOf('fitted', wordBytes);
  const beats = linkOf('beat', beatBytes);
  const restorer = isBitsCode(code)
    ? predictorStage(code.profile, 'decoder', beatUnits)
    : undefined;
  const restored = restorer ? linkOf('restored', beatBytes) : beats;
  const data = beatBytes === dataBytes ? restored : linkOf('data', dataBytes);
  const reader = isBitsCode(code)
    ? blockReader(shape, code, wordBytes)
    : sampleReader(shape, code as SamplesCode, wordBytes);
  const countBits = slotCountBits(code);
  const run = countBits > 0 ? ['count', 'is_run'] : [];
  const tail = code.tailBits > 0 ? ['tail'] : [];
  const view: DecoderView = {
    top,
    packets: shape.packet !== undefined,
    code: bus,
    words,
    beats,
    data,
    reader: reader.module,
    restorer: restorer?.module,
    restored,
    unitBits: 8 * code.unitBytes,
    countBits,
    tailBits: code.tailBits,
    wordFields: ['word', 'length', 'last', 'error'],
    slotFields: ['unit', 'is_unit', ...run, ...tail, 'bad', 'is_end', 'ready'],
  };
  const path: (Stage | false)[] = [
    axisInput('code_input', codeBytes, options.anyKeep, { joins: !view.packets }),
    codeGearbox(shape, bus, words),
    reader,
    beatFiller(shape),
    restorer ?? false,
    gearbox('beat_gearbox', 'Beat gearbox: fits the words to the data bus.', restored, data),
    axisOutput('data_output', dataBytes, 8),
  ];
  const core = streamCore(path, [part('fitted/decoder', view)]);
  return { ...core, rate: rate(shape, Math.min(wordBytes, codeBytes)) };
}
