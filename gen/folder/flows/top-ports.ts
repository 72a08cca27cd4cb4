// The one description of a stream core's ports, from which the wrappers and the bench are written.
// It is read from the top module's own header, so that it cannot miss a port that an option adds.
import type { Side } from '../../design.js';

export type Bus = 'data' | 'code';

/** A top's two ends are its sink and its source. Most tops have one clock, the sink's. */
export type End = 'sink' | 'source';

export interface TopPort {
  name: string;
  isInput: boolean;
  bits: number;
  /** Whether it is declared with a range, as even a tkeep of one bit is. */
  isVector: boolean;
  /** `other` is a plain signal in the sink's clock, such as `overflow`. */
  role: 'clock' | 'reset' | 'low reset' | 'stream' | 'other';
  end: End;
  /** Of a stream's port: data, keep, valid, ready, last or user. Otherwise its name. */
  field: string;
}

export interface Top {
  side: Side;
  module: string;
  ports: TopPort[];
  buses: Record<End, Bus>;
  hasTwoClocks: boolean;
  /** Its Verilog files. */
  sources: string[];
}

const BUSES: Record<Side, Top['buses']> = {
  encoder: { sink: 'data', source: 'code' },
  decoder: { sink: 'code', source: 'data' },
};

const ROLES: Record<string, TopPort['role'] | undefined> = {
  clk: 'clock',
  rst: 'reset',
  rst_n: 'low reset',
};

function portOf(declaration: string): TopPort {
  const [, direction, msb, name] =
    /^(input|output) +(?:wire|reg) +(?:\[(\d+):0\] +)?(\w+)$/.exec(declaration) ?? [];
  if (!name) throw new Error(`a top module has a port that cannot be wrapped: ${declaration}`);
  const [, field] = /^[sm]_axis_t(\w+)$/.exec(name) ?? [];
  return {
    name,
    isInput: direction === 'input',
    bits: Number(msb ?? 0) + 1,
    isVector: msb !== undefined,
    role: field ? 'stream' : (ROLES[name.replace(/^m_/, '')] ?? 'other'),
    end: name.startsWith('m_') ? 'source' : 'sink',
    field: field ?? name,
  };
}

export function describeTop(side: Side, module: string, verilog: string, sources: string[]): Top {
  const code = verilog.replace(/\/\/.*/g, '');
  const start = code.indexOf(`module ${module} (`);
  const header = code.slice(code.indexOf('(', start) + 1, code.indexOf(');', start));
  const ports = header.split(',').map((declaration) => portOf(declaration.trim()));
  const hasTwoClocks = ports.filter(({ role }) => role === 'clock').length > 1;
  return { side, module, ports, buses: BUSES[side], hasTwoClocks, sources };
}

export interface BeatField {
  field: string;
  bits: number;
}

/**
 * What a beat of this bus carries, beside valid and ready. Both tops get the same, so that one's
 * source fits the other's sink; a sink that has no use for a field, or for its top bits, ignores them.
 */
export function beatOf(tops: Top[], bus: Bus): BeatField[] {
  const widths = new Map<string, number>();
  for (const { ports, buses } of tops) {
    for (const { role, end, field, bits } of ports) {
      if (role !== 'stream' || buses[end] !== bus || ['valid', 'ready'].includes(field)) continue;
      widths.set(field, Math.max(bits, widths.get(field) ?? 0));
    }
  }
  return [...widths].map(([field, bits]) => ({ field, bits }));
}

/** Whether a stream's port takes only the low bits of its field. */
export function isNarrower(tops: Top[], top: Top, { end, field, bits }: TopPort): boolean {
  return beatOf(tops, top.buses[end]).some((each) => each.field === field && each.bits > bits);
}
