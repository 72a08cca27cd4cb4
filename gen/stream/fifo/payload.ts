// What a buffer carries, whatever the fields of the stream are.
import { sum } from '../../../model/arithmetic.js';
import { bits, concat } from '../../spell.js';
import type { PortLayout } from '../pipeline.js';

/** The view of the macro `payloadPorts`. */
export interface Payload {
  fields: { name: string; range: string }[];
  names: string[];
  bits: number;
  /** All the fields side by side, on the input and on the output. */
  taken: string;
  given: string;
}

export function without(layout: PortLayout, ...names: string[]): PortLayout {
  return Object.fromEntries(Object.entries(layout).filter(([name]) => !names.includes(name)));
}

export function payloadOf(layout: PortLayout): Payload {
  const fields = Object.entries(without(layout, 'valid', 'ready'));
  return {
    fields: fields.map(([name, width]) => ({ name, range: width === 'flag' ? '' : bits(width) })),
    names: fields.map(([name]) => name),
    bits: sum(fields.map(([, width]) => (width === 'flag' ? 1 : width))),
    taken: concat(fields.map(([name]) => `s_${name}`)),
    given: concat(fields.map(([name]) => `m_${name}`)),
  };
}
