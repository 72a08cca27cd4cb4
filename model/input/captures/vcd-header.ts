// The declarations of a value change dump (IEEE 1364, section 18).
import type { ByteSource } from '../../byte-source.js';
import { shown } from '../../delimiter/lists/value-sink.js';
import { DataError } from '../../errors.js';
import { textPieces } from '../../saved-text.js';
import { parseHertz } from './hertz.js';
import { type Signal, signalOf } from './signals.js';

const MAX_WIDTH = 1 << 20;
const MAX_SECTION_WORDS = 1 << 10;
const UNITS = ['s', 'ms', 'us', 'ns', 'ps', 'fs'];
/** What is not a wire of a design. */
const NO_SIGNAL = /^(real|realtime|shortreal|string|event|parameter|real_parameter)$/;

export interface VcdHeader {
  signals: Signal[];
  /** By the code that stands for them in the changes; also those that are no signals. */
  variables: Map<string, { place: number; width: number }>;
  ticksPerSecond?: number;
  /** In hertz, as sigrok notes it in a comment. */
  rate?: number;
}

function declare(header: VcdHeader, scopes: string[], words: string[], place: number): number {
  const [type, size, code, ...name] = words;
  const width = Number(size);
  if (name.length === 0 || !/^\d+$/.test(size) || width > MAX_WIDTH) {
    throw new DataError(`${shown(`$var ${words.join(' ')}`)} is damaged; save the VCD again`);
  }
  const variable = header.variables.get(code) ?? { place, width };
  header.variables.set(code, variable);
  if (width > 0 && !NO_SIGNAL.test(type)) {
    const own = name.join(' ').replaceAll(' [', '[').replace(/^\\/, '');
    header.signals.push(signalOf([...scopes, own].join('.'), variable.width, variable.place));
  }
  return width;
}

export function readVcdHeader(file: ByteSource): VcdHeader {
  const header: VcdHeader = { signals: [], variables: new Map() };
  const scopes: string[] = [];
  let places = 0;
  let keyword: string | undefined;
  let words: string[] = [];
  for (const text of textPieces(file)) {
    for (const [word] of text.matchAll(/\S+/g)) {
      if (word === '$enddefinitions') return header;
      if (keyword === undefined) {
        if (word[0] === '$' && word !== '$end') [keyword, words] = [word, []];
      } else if (word !== '$end') {
        if (words.length < MAX_SECTION_WORDS) words.push(word);
      } else {
        if (keyword === '$var') places += declare(header, scopes, words, places);
        else if (keyword === '$scope') scopes.push(words.slice(1).join(' '));
        else if (keyword === '$upscope') scopes.pop();
        else if (keyword === '$timescale') {
          const [, count, unit] = /^([1-9][\d.]*)([munpf]?s)$/.exec(words.join('')) ?? [];
          header.ticksPerSecond =
            Number(`1e${3 * UNITS.indexOf(unit)}`) / Number(count) || undefined;
        } else if (keyword === '$comment' && words[0] === 'Acquisition') {
          header.rate = parseHertz(words.slice(-2).join(' '));
        }
        keyword = undefined;
      }
    }
  }
  throw new DataError('the VCD has no $enddefinitions, so it may be cut short; save it again');
}
