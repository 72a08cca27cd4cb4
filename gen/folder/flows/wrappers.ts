// A stream core's two tops, for LiteX, Amaranth and VHDL.
import { renderText } from '../../render.js';
import type { Wrapper } from '../../wrappers.js';
import {
  type BeatField,
  beatOf,
  type Bus,
  isNarrower,
  type Top,
  type TopPort,
} from './top-ports.js';

export interface Named {
  name: string;
  title: string;
  command: string;
}

const SUFFIXES: Record<Wrapper, string> = {
  litex: 'litex.py',
  amaranth: 'amaranth.py',
  vhdl: 'pkg.vhd',
};

export const wrapperFile = (name: string, wrapper: Wrapper): string =>
  `${name}_${SUFFIXES[wrapper]}`;

const inPascalCase = (name: string): string =>
  name.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());

interface PythonTop extends Top {
  className: string;
  /** The names of the layouts of its two ends. */
  sinkBeat: string;
  sourceBeat: string;
  others: TopPort[];
  /** The Instance's keyword arguments. */
  connections: string[];
}

interface PythonView extends Named {
  beats: { constant: string; what: string; fields: BeatField[] }[];
  tops: PythonTop[];
  /** What the data bus's `user` says, as it is more than a flag for video. */
  isVideo: boolean;
}

const BEATS: Record<Bus, { constant: string; what: string }> = {
  data: { constant: 'DATA_BEAT', what: 'uncompressed' },
  code: { constant: 'CODE_BEAT', what: 'compressed' },
};

/** How a framework names the clock domain of an end, and a field of a stream. */
interface Dialect {
  domain(end: TopPort['end']): string;
  field(field: string): string;
}

const DIALECTS = {
  litex: {
    domain: (end) => (end === 'sink' ? 'clock_domain' : 'source_domain'),
    field: (field) => field,
  },
  amaranth: {
    domain: (end) => (end === 'sink' ? 'self._domain' : 'self._source_domain'),
    field: (field) => (['valid', 'ready'].includes(field) ? field : `payload.${field}`),
  },
} satisfies Record<string, Dialect>;

function signalOf(tops: Top[], top: Top, port: TopPort, dialect: Dialect): string {
  const { role, end, field, bits } = port;
  const domain = dialect.domain(end);
  return {
    clock: `ClockSignal(${domain})`,
    reset: `ResetSignal(${domain})`,
    'low reset': `~ResetSignal(${domain})`,
    stream: `self.${end}.${dialect.field(field)}${isNarrower(tops, top, port) ? `[:${bits}]` : ''}`,
    other: `self.${field}`,
  }[role];
}

function pythonView(core: Named, tops: Top[], dialect: Dialect): PythonView {
  return {
    ...core,
    beats: (['data', 'code'] as const).map((bus) => ({ ...BEATS[bus], fields: beatOf(tops, bus) })),
    isVideo: beatOf(tops, 'data').some(({ field, bits }) => field === 'user' && bits > 1),
    tops: tops.map((top) => ({
      ...top,
      className: inPascalCase(top.module),
      sinkBeat: BEATS[top.buses.sink].constant,
      sourceBeat: BEATS[top.buses.source].constant,
      others: top.ports.filter(({ role }) => role === 'other'),
      connections: top.ports.map(
        (port) => `${port.isInput ? 'i' : 'o'}_${port.name}=${signalOf(tops, top, port, dialect)}`,
      ),
    })),
  };
}

interface VhdlView extends Named {
  tops: { module: string; declarations: string[] }[];
}

function vhdlView(core: Named, tops: Top[]): VhdlView {
  const declarations = ({ ports }: Top): string[] => {
    const width = Math.max(...ports.map(({ name }) => name.length));
    return ports.map(({ name, isInput, isVector, bits }) => {
      const type = isVector ? `std_logic_vector(${bits - 1} downto 0)` : 'std_logic';
      return `${name.padEnd(width)} : ${isInput ? 'in ' : 'out'} ${type}`;
    });
  };
  return { ...core, tops: tops.map((top) => ({ ...top, declarations: declarations(top) })) };
}

export function wrapperText(wrapper: Wrapper, core: Named, tops: Top[]): string {
  const view =
    wrapper === 'vhdl' ? vhdlView(core, tops) : pythonView(core, tops, DIALECTS[wrapper]);
  return renderText(`folder/flows/${SUFFIXES[wrapper]}`, view);
}
