// Word-based text compression, after A. Anisimov and I. Zavadskyi.
import { concatBytes } from '../bits/streams.js';
import { requireBytes } from '../bytes.js';
import { Tally, writeHeader } from '../container/format.js';
import { parseCode, ReverseCode } from '../delimiter/code.js';
import { UsageError } from '../errors.js';
import { bestCode, bitCounter } from './choose-code.js';
import { NO_TOKEN, writeDictionary } from './dictionary.js';
import { MAX_ARCHIVE_BYTES, MAX_TEXT_BYTES } from './limits.js';
import { type Layout, writePayload } from './payload.js';
import { Vocabulary } from './vocabulary.js';

export interface TextOptions {
  /** A reverse code such as R2-inf. By default, the one that makes this text smallest. */
  code?: string;
  /** Leaves the dictionary uncompressed, for an archive that will go through xz or 7z. */
  plainDictionary?: boolean;
}

export function parseTextCode(name: string): ReverseCode {
  const code = parseCode(name);
  if (code instanceof ReverseCode) return code;
  throw new UsageError(
    `text takes a reverse code such as R2-inf, not ${code.name}; or leave --code out`,
  );
}

interface Numbering {
  layout: Layout;
  /** The token of each dictionary entry. */
  ids: Int32Array;
  /** How often each number stands in the body. */
  uses: Int32Array;
}

function numberTokens(vocabulary: Vocabulary): Numbering {
  const { counts, size } = vocabulary;
  const all = new Int32Array(size).map((_, id) => id);
  const once = all.filter((id) => counts[id] === 1);
  const twice = all.filter((id) => counts[id] === 2);
  const shared = [once, twice].map(({ length }) => ({ id: NO_TOKEN, uses: length }));
  const common = Array.from(
    all.filter((id) => counts[id] > 2),
    (id) => ({ id, uses: counts[id] }),
  );
  const ranked = [...shared, ...common].sort((a, b) => b.uses - a.uses);

  const [onceNumber, twiceNumber] = shared.map((symbol) => ranked.indexOf(symbol));
  const firstTwice = ranked.length;
  const firstOnce = firstTwice + twice.length;
  const ids = new Int32Array(firstOnce + once.length);
  const uses = new Int32Array(firstOnce).fill(1);
  ranked.forEach((symbol, number) => {
    ids[number] = symbol.id;
    uses[number] = symbol.uses;
  });
  ids.set(twice, firstTwice);
  ids.set(once, firstOnce);
  const layout = { onceNumber, twiceNumber, firstTwice, firstOnce, entries: ids.length };
  return { layout, ids, uses };
}

/** Turns the vocabulary's sequence of ids into the body's numbers, in place. */
function renumber({ sequence, size }: Vocabulary, { layout, ids }: Numbering): Int32Array {
  const entryOf = new Int32Array(size);
  ids.forEach((id, entry) => {
    if (id !== NO_TOKEN) entryOf[id] = entry;
  });
  let nextTwice = layout.firstTwice;
  for (let at = 0; at < sequence.length; at++) {
    const entry = entryOf[sequence[at]];
    if (entry >= layout.firstOnce) sequence[at] = layout.onceNumber;
    else if (entry !== nextTwice) sequence[at] = entry;
    else {
      sequence[at] = layout.twiceNumber;
      nextTwice++;
    }
  }
  return sequence;
}

/** Makes a text archive, which is a container. Any bytes will do as text. */
export function compressText(text: Uint8Array, options: TextOptions = {}): Uint8Array {
  requireBytes(text);
  if (text.length > MAX_TEXT_BYTES) {
    throw new UsageError(`text mode takes at most ${MAX_TEXT_BYTES / 2 ** 20} MiB; split the text`);
  }
  const chosen = options.code === undefined ? undefined : parseTextCode(options.code);
  const vocabulary = new Vocabulary(text);
  const numbering = numberTokens(vocabulary);
  const bitsUnder = bitCounter(numbering.uses);
  const code = chosen ?? bestCode(bitsUnder);
  const dictionary = writeDictionary(vocabulary, numbering.ids);
  // The margin is for the fixed fields, and for what brotli adds to data that it cannot shrink.
  if (dictionary.length + bitsUnder(code) / 8 > MAX_ARCHIVE_BYTES - 2 ** 20) {
    throw new UsageError(
      `under ${code.name} the archive would be too large; choose another code, or split the text`,
    );
  }
  const body = code.encodeFrame(renumber(vocabulary, numbering));
  const tally = new Tally();
  tally.add(text);
  return concatBytes([
    writeHeader({ kind: 'text', settings: new Uint8Array(0) }),
    writePayload(
      { code, layout: numbering.layout, body },
      dictionary,
      options.plainDictionary ?? false,
    ),
    tally.toTrailer(),
  ]);
}
