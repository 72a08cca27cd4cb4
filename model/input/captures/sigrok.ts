// sigrok's session file: a ZIP archive of "metadata" and the samples. Version 1 has those in the
// member logic-1, and version 2 in logic-1-1, logic-1-2 and so on.
import { span, sum } from '../../arithmetic.js';
import { type ByteFlow, type ByteSource, gathered, inWholeUnits } from '../../byte-source.js';
import { shown } from '../../delimiter/lists/value-sink.js';
import { DataError } from '../../errors.js';
import { decodeSavedText } from '../../saved-text.js';
import { counted } from '../../wording.js';
import { openArchive } from '../binary/archive.js';
import { listed } from '../names.js';
import { columnsOf, Doubt, type InputOptions } from '../reading.js';
import { asChannels, lazily, type LazyWords, loaded, type Words } from '../words.js';
import { formatHertz, parseHertz } from './hertz.js';
import {
  clockWords,
  requireCaptureSize,
  requireEdges,
  select,
  type Selection,
} from './selection.js';
import { type Signal, signalOf } from './signals.js';

const MAX_METADATA_BYTES = 1 << 20;
const MAX_UNIT_BYTES = 128;

type Members = Map<string, ByteFlow>;
type Metadata = Map<string, string>;

function damaged(cause: string): DataError {
  return new DataError(`the sigrok session is damaged (${cause}); save it again`);
}

async function textOf(members: Members, name: string): Promise<string> {
  const member = members.get(name);
  if (!member || member.length > MAX_METADATA_BYTES) throw damaged(`no ${name}`);
  return decodeSavedText(await gathered(member));
}

async function metadataOf(members: Members): Promise<Metadata> {
  const version = (await textOf(members, 'version')).trim();
  if (version !== '1' && version !== '2') {
    throw new DataError(`it is of sigrok's version ${shown(version)}, not 1 or 2; save it as VCD`);
  }
  const [, device, second] = (await textOf(members, 'metadata')).split(/^\[device \d+\]/m);
  if (device === undefined) throw damaged('no device');
  if (second !== undefined) throw new DataError('it holds several devices; give each a file');
  const entries = device.split(/\r?\n/).map((line): [string, string] => {
    const [key, ...value] = line.split('=');
    // GLib writes a leading blank as \s, and doubles a backslash.
    const escaped = value.join('=').trim();
    return [key.trim(), escaped.replace(/\\([s\\])/g, (_, mark) => (mark === 's' ? ' ' : mark))];
  });
  return new Map(entries);
}

/** The members of one name joined by their numbers, which is not the order of the archive. */
function joined(members: Members, base: string): ByteFlow {
  const count = [...members.keys()].filter((name) => name.startsWith(`${base}-`)).length;
  const names = members.has(base) ? [base] : span(1, count).map((part) => `${base}-${part}`);
  const parts = names.map((name) => {
    const part = members.get(name);
    if (!part) throw damaged(`${shown(name)} is missing`);
    return part;
  });
  return {
    length: requireCaptureSize(sum(parts.map(({ length }) => length)), 'save a part of it'),
    async *chunks() {
      for (const part of parts) yield* part.chunks();
    },
  };
}

/** The channels that have a name, by their numbers from 1. The others were switched off. */
function namedChannels(metadata: Metadata, kind: 'probe' | 'analog'): [number, string][] {
  return [...metadata]
    .filter(([key]) => key.startsWith(kind) && /^[1-9]\d*$/.test(key.slice(kind.length)))
    .map(([key, name]): [number, string] => [Number(key.slice(kind.length)), name])
    .sort(([a], [b]) => a - b);
}

function probesOf(metadata: Metadata, count: number): Signal[] {
  const named = namedChannels(metadata, 'probe');
  if (named.length === 0) return span(0, count - 1).map((at) => signalOf(`D${at}`, 1, at));
  // Early versions stored only the probes that were on, side by side.
  const arePacked = named.at(-1)![0] > count;
  if (named.length > count) throw damaged('more probes than a sample has bits');
  return named.map(([number, name], at) => signalOf(name, 1, arePacked ? at : number - 1));
}

/** For each pair of a stored byte and a sample's byte: what each value of the one adds to the other. */
function gatherTables({ sources }: Selection): { from: number; to: number; table: Uint8Array }[] {
  const tables = new Map<string, { from: number; to: number; table: Uint8Array }>();
  sources.forEach((place, bit) => {
    if (place === undefined) return;
    const [from, to] = [place >> 3, bit >> 3];
    const entry = tables.get(`${from} ${to}`) ?? { from, to, table: new Uint8Array(256) };
    tables.set(`${from} ${to}`, entry);
    for (let value = 0; value < 256; value++) {
      entry.table[value] |= ((value >> (place & 7)) & 1) << (bit & 7);
    }
  });
  return [...tables.values()];
}

async function* selected(
  units: AsyncIterable<Uint8Array>,
  unitBytes: number,
  selection: Selection,
): AsyncGenerator<Uint8Array> {
  const tables = gatherTables(selection);
  const { sampleBytes } = selection;
  for await (const chunk of units) {
    const samples = new Uint8Array((chunk.length / unitBytes) * sampleBytes);
    for (const { from, to, table } of tables) {
      for (let at = from, out = to; at < chunk.length; at += unitBytes, out += sampleBytes) {
        samples[out] |= table[chunk[at]];
      }
    }
    yield samples;
  }
}

/** The units that come just before a rising edge of the bit at `place`. */
async function* beforeEdges(
  units: AsyncIterable<Uint8Array>,
  unitBytes: number,
  place: number,
): AsyncGenerator<Uint8Array> {
  const [byte, mask] = [place >> 3, 1 << (place & 7)];
  let last: Uint8Array = new Uint8Array();
  for await (const next of units) {
    const chunk = Buffer.concat([last, next]);
    const kept = new Uint8Array(next.length);
    let length = 0;
    for (let at = 0; at + unitBytes < chunk.length; at += unitBytes) {
      if (!(~chunk[at + byte] & chunk[at + unitBytes + byte] & mask)) continue;
      for (let each = 0; each < unitBytes; each++) kept[length++] = chunk[at + each];
    }
    last = chunk.subarray(chunk.length - unitBytes);
    yield kept.subarray(0, length);
  }
}

async function readLogic(
  members: Members,
  metadata: Metadata,
  options: InputOptions,
): Promise<LazyWords> {
  const unitBytes = Number(metadata.get('unitsize'));
  if (!Number.isInteger(unitBytes) || unitBytes < 1 || unitBytes > MAX_UNIT_BYTES) {
    throw damaged('no size of a sample');
  }
  const stored = joined(members, metadata.get('capturefile') ?? '');
  if (stored.length % unitBytes !== 0) throw damaged('it ends in the middle of a sample');
  const hertz = parseHertz(metadata.get('samplerate') ?? '');
  const rate = hertz ? ` at ${formatHertz(hertz)}` : '';
  const { column, clock: clockName, samples } = options;
  if ((column ?? clockName ?? samples) === undefined) {
    const total = Number(metadata.get('total probes'));
    const probes = Math.ceil(total / 8) === unitBytes ? Math.ceil(total) : 8 * unitBytes;
    const count = counted(stored.length / unitBytes, 'sample');
    const what = `a sigrok capture, ${count} of ${counted(probes, 'probe')}${rate}`;
    return {
      what,
      type: { bytes: unitBytes, kind: 'unsigned', isBare: true },
      probes,
      data: stored,
    };
  }
  const selection = select(probesOf(metadata, 8 * unitBytes), options);
  const { clock, shape, sampleBytes } = selection;
  const units = (): AsyncIterable<Uint8Array> => {
    const all = inWholeUnits(stored.chunks(), unitBytes);
    return clock ? beforeEdges(all, unitBytes, clock.places[0]) : all;
  };
  let count = clock ? 0 : stored.length / unitBytes;
  if (clock) {
    for await (const { length } of units()) count += length / unitBytes;
    requireEdges(count, clock);
  }
  const when = clock ? ` ${clockWords(clock)}` : rate;
  return {
    ...shape,
    what: `a sigrok capture, ${counted(count, 'sample')} of ${shape.what}${when}`,
    data: { length: count * sampleBytes, chunks: () => selected(units(), unitBytes, selection) },
  };
}

async function readAnalog(members: Members, channels: [number, string][]): Promise<LazyWords> {
  const what = `${listed(channels.map(([, name]) => name))} of a sigrok capture`;
  const columns: Words[] = [];
  for (const [number] of channels) {
    const data = joined(members, `analog-1-${number}`);
    if (data.length % 4 !== 0) throw damaged('it ends in the middle of a sample');
    columns.push(await loaded({ what, type: { bytes: 4, kind: 'float' }, data }));
  }
  return lazily(asChannels(columns, what));
}

export async function readSigrok(file: ByteSource, options: InputOptions): Promise<LazyWords> {
  const members = await openArchive(file);
  const metadata = await metadataOf(members);
  const analog = namedChannels(metadata, 'analog');
  const analogNames = listed(analog.map(([, name]) => name));
  const columns = columnsOf(options);
  const chosen = columns.flatMap((column) =>
    analog.filter(([, name]) => name.toLowerCase() === column.toLowerCase()),
  );
  if (chosen.length === 0 && (metadata.has('capturefile') || analog.length === 0)) {
    const logic = await readLogic(members, metadata, options);
    const leavesOut = analog.length > 0 && columns.length === 0;
    return leavesOut
      ? { ...logic, what: `${logic.what}, without the analog ${analogNames}` }
      : logic;
  }
  if (chosen.length !== columns.length || options.clock !== undefined) {
    throw new DataError(`give --column only analog channels (${analogNames}), and no --clock`);
  }
  if (chosen.length === 0 && analog.length > 1) {
    throw new Doubt(`it has several analog channels; choose with --column: ${analogNames}`);
  }
  return readAnalog(members, chosen.length > 0 ? chosen : analog);
}
