// Finds a capture's signal, or some bits of it, by the name that the user gives.
import { span } from '../../arithmetic.js';
import { shown } from '../../delimiter/lists/value-sink.js';
import { DataError } from '../../errors.js';
import { listed, numberedIndex } from '../names.js';
import { Doubt } from '../reading.js';

export interface Signal {
  /** With its scopes: "top.dut.data". */
  name: string;
  width: number;
  /** The numbers of its top and bottom bits, where the file gives them. */
  range?: [number, number];
  /** Among all the capture's bits, that of its bottom one. Two names for one wire share it. */
  place: number;
}

export interface Column {
  name: string;
  /** From the bottom bit up. */
  places: number[];
  warning?: string;
}

/** A range that does not fit the width is part of the name, as in a memory's word. */
export function signalOf(label: string, width: number, place: number): Signal {
  const { name, range } = splitRange(label);
  return range && Math.abs(range[0] - range[1]) + 1 === width
    ? { name, range, width, place }
    : { name: label, width, place };
}

function splitRange(label: string): Pick<Signal, 'name' | 'range'> {
  const match = /\[(-?\d{1,6})(?::(-?\d{1,6}))?\]$/.exec(label);
  if (!match) return { name: label };
  const [, top, bottom = top] = match;
  return { name: label.slice(0, match.index).trim(), range: [Number(top), Number(bottom)] };
}

export function labelOf({ name, range }: Signal): string {
  return range ? `${name}[${[...new Set(range)].join(':')}]` : name;
}

function bottomUp([top, bottom]: [number, number]): number[] {
  return top >= bottom ? span(bottom, top) : span(top, bottom).reverse();
}

/** Each bit's place by its number. Some simulators declare a bus bit by bit. */
function bitsOf(parts: Signal[]): Map<number, number> {
  const bits = parts.flatMap(({ range, width, place }) =>
    bottomUp(range ?? [width - 1, 0]).map((bit, at): [number, number] => [bit, place + at]),
  );
  return new Map(parts.length > 1 ? bits.sort(([a], [b]) => a - b) : bits);
}

export function wholeColumn(signal: Signal): Column {
  return { name: labelOf(signal), places: [...bitsOf([signal]).values()] };
}

/** From strict to loose. */
const MATCHES: ((name: string, wanted: string) => boolean)[] = [
  (name, wanted) => name === wanted,
  (name, wanted) => name.endsWith(`.${wanted}`) || name.endsWith(`/${wanted}`),
  (name, wanted) =>
    `.${name}`
      .replaceAll('/', '.')
      .toLowerCase()
      .endsWith(`.${wanted.replace(/^\//, '').replaceAll('/', '.').toLowerCase()}`),
];

/** The parts of the one signal of that name. Of several, the outermost is taken, with a warning. */
function partsOf(signals: Signal[], wanted: string): { parts: Signal[]; warning?: string } {
  const found = MATCHES.map((matches) => signals.filter(({ name }) => matches(name, wanted))).find(
    ({ length }) => length > 0,
  );
  if (!found) return { parts: [] };
  const depthOf = ({ name }: Signal): number => name.split(/[./]/).length;
  const [outermost] = found.toSorted((a, b) => depthOf(a) - depthOf(b));
  const parts = found.filter(
    (signal) => signal === outermost || (signal.name === outermost.name && signal.range),
  );
  const places = new Set(parts.map(({ place }) => place));
  const others = found.filter(({ place }) => !places.has(place));
  if (others.length === 0) return { parts };
  const names = listed([outermost, ...others].map(({ name }) => name));
  if (others.some((other) => depthOf(other) === depthOf(outermost))) {
    throw new Doubt(`several signals are called ${shown(wanted)}; name one of ${names} in full`);
  }
  return { parts, warning: `took the first of ${names}; name a signal in full to choose` };
}

export function findColumn(signals: Signal[], label: string, flag: string): Column {
  for (const { name, range } of [{ name: label.trim(), range: undefined }, splitRange(label)]) {
    const { parts, warning } = partsOf(signals, name);
    if (parts.length === 0) continue;
    const bits = bitsOf(parts);
    const places = (range ? bottomUp(range) : [...bits.keys()]).map((bit) => {
      const place = bits.get(bit);
      if (place !== undefined) return place;
      throw new DataError(`${shown(labelOf(parts[0]))} has no bit ${bit}; check ${flag}`);
    });
    const named = { ...parts[0], range: range ?? (parts.length > 1 ? undefined : parts[0].range) };
    return { name: labelOf(named), places, warning };
  }
  const index = numberedIndex(label, signals.length);
  if (index !== undefined) return wholeColumn(signals[index]);
  const choices = listed(signals.map(labelOf));
  throw new DataError(`it has no signal ${shown(label)}; give ${flag} one of ${choices}`);
}
