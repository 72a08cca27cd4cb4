// Files of several NumPy arrays: np.save() called again on an open file, and np.savez().
import { type ByteSource, gathered, partOf } from '../../byte-source.js';
import { shown } from '../../delimiter/lists/value-sink.js';
import { DataError } from '../../errors.js';
import { counted } from '../../wording.js';
import { listed, numberedIndex } from '../names.js';
import { columnsOf, Doubt, type InputOptions, requireReadingSize } from '../reading.js';
import {
  asChannels,
  lazily,
  type LazyWords,
  loaded,
  type Words,
  type WordShape,
} from '../words.js';
import { locateNpy } from './npy.js';
import { wordsOfArray } from './stored-array.js';

const MAGIC = Buffer.from('\x93NUMPY', 'latin1');

const layoutKey = ({ type, rowWords, channels, axes = [] }: WordShape): string =>
  JSON.stringify([type, rowWords ?? channels, channels && axes.slice(1).at(-1)]);

export async function readNpy(file: ByteSource, options: InputOptions): Promise<LazyWords> {
  const arrays: LazyWords[] = [];
  let length = 0;
  for (let at = 0; at === 0 || at < file.length;) {
    const rest = partOf(file, at, file.length - at);
    if (at > 0 && !MAGIC.equals(rest.subarray(0, MAGIC.length))) {
      throw new DataError(
        `its size is wrong, with ${counted(rest.length, 'byte')} behind the array; save it again`,
      );
    }
    const stored = locateNpy(rest, options);
    const array = wordsOfArray(rest, stored);
    if (arrays.push(array) > 1 && layoutKey(array) !== layoutKey(arrays[0])) {
      throw new DataError(
        `array ${arrays.length} differs from the first in type or shape; give each a file`,
      );
    }
    length += array.data.length;
    at += stored.offset + stored.length;
  }
  if (arrays.length === 1) return arrays[0];
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (const { data } of arrays) yield await gathered(data);
  }
  const what = `${arrays[0].what} and ${arrays.length - 1} more behind it`;
  return { ...arrays[0], what, data: { length, chunks } };
}

function chooseArrays(names: string[], options: InputOptions): string[] {
  if (names.length === 0) throw new DataError('it holds no NumPy array; save it again');
  const wanted = columnsOf(options);
  if (wanted.length === 0 && names.length > 1) {
    throw new Doubt(`it holds several arrays; choose one with --column: ${listed(names)}`);
  }
  if (wanted.length === 0) return names;
  return wanted.map((given) => {
    const name = given.replace(/\.npy$/, '');
    const found = names.includes(name) ? name : names[numberedIndex(name, names.length) ?? -1];
    if (found !== undefined) return found;
    throw new DataError(`it has no array ${shown(given)}; give --column ${listed(names)}`);
  });
}

export async function readNpz(file: ByteSource, options: InputOptions): Promise<LazyWords> {
  const members = await (await import('./archive.js')).openArchive(file);
  const all = [...members.keys()].filter((name) => name.endsWith('.npy'));
  const names = chooseArrays(
    all.map((name) => name.slice(0, -'.npy'.length)),
    options,
  );
  const arrays: Words[] = [];
  let total = 0;
  for (const name of names) {
    const member = members.get(`${name}.npy`)!;
    total = requireReadingSize(total + member.length);
    arrays.push(await loaded(await readNpy(await gathered(member), options)));
  }
  const [first] = arrays;
  if (arrays.length === 1) return lazily({ ...first, what: `${shown(names[0])}, ${first.what}` });
  if (arrays.some(({ channels, rowWords }) => channels !== 1 || rowWords)) {
    throw new DataError('only arrays of numbers with one axis can be channels; give one --column');
  }
  return lazily(asChannels(arrays, `the arrays ${listed(names)}`));
}
