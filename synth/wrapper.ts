// A core with more port bits than the package has pins is routed inside a wrapper: one shift
// register, whose first part drives the inputs and whose second part takes in the outputs by XOR.
// So every port's logic is in use, and is timed from or to a flip-flop. The wrapper is added to the
// mapped netlist, which leaves the core's own cells exactly as they were counted.

/** A net's number, or a constant such as "0". */
type Bit = number | string;
type Direction = 'input' | 'output';

/** A module in Yosys's JSON netlist. */
export interface NetlistModule {
  ports: Record<string, { direction: Direction; bits: Bit[] }>;
  cells: Record<string, object>;
  netnames: Record<string, { bits: Bit[] }>;
}

const XOR_OF_I0_AND_I1 = '0110011001100110';

function cell(
  type: string,
  inputs: Record<string, Bit>,
  outputs: Record<string, Bit>,
  parameters = {},
): object {
  const pins = Object.entries({ ...inputs, ...outputs });
  const byPin = (value: (pin: string, bit: Bit) => unknown): object =>
    Object.fromEntries(pins.map(([pin, bit]) => [pin, value(pin, bit)]));
  return {
    type,
    parameters,
    port_directions: byPin((pin) => (pin in inputs ? 'input' : 'output')),
    connections: byPin((_, bit) => [bit]),
  };
}

/** The core alone, with no port but its clock: what the cells are counted on. */
export function withoutPorts(core: NetlistModule): NetlistModule {
  return { ...core, ports: { clk: core.ports.clk } };
}

export function wrapped(core: NetlistModule): NetlistModule {
  const { clk, ...ports } = core.ports;
  const netsOf = (wanted: Direction): Bit[] =>
    Object.values(ports).flatMap(({ direction, bits }) => (direction === wanted ? bits : []));
  const nets = Object.values(core.netnames).flatMap(({ bits }) =>
    bits.filter((bit) => typeof bit === 'number'),
  );
  let lastNet = nets.reduce((highest, net) => Math.max(highest, net), 0);

  const cells = { ...core.cells };
  const first = ++lastNet;
  let chain: Bit = first;
  const shift = (from: Bit, to: Bit): void => {
    cells[`wrapper_${to}`] = cell('SB_DFF', { C: clk.bits[0], D: from }, { Q: to });
    chain = to;
  };
  for (const net of netsOf('input')) shift(chain, net);
  for (const net of netsOf('output')) {
    const mixed = ++lastNet;
    const inputs = { I0: chain, I1: net, I2: '0', I3: '0' };
    cells[`wrapper_${mixed}`] = cell(
      'SB_LUT4',
      inputs,
      { O: mixed },
      { LUT_INIT: XOR_OF_I0_AND_I1 },
    );
    shift(mixed, ++lastNet);
  }
  return {
    ...core,
    cells,
    ports: {
      clk,
      wrapper_in: { direction: 'input', bits: [first] },
      wrapper_out: { direction: 'output', bits: [chain] },
    },
  };
}
