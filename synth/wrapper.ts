// A core with more port bits than the package has pins is routed inside a wrapper: one shift
// register, whose first part drives the inputs and whose second part takes in the outputs by XOR.
// So every port's logic is in use, and is timed from or to a flip-flop. The wrapper is added to the
// mapped netlist, which leaves the core's own cells exactly as they were counted.
// A core with a second clock gets a second register, for the ports on that clock.

/** A net's number, or a constant such as "0". */
type Bit = number | string;
type Direction = 'input' | 'output';

/** A module in Yosys's JSON netlist. */
export interface NetlistModule {
  ports: Record<string, { direction: Direction; bits: Bit[] }>;
  cells: Record<string, { type: string }>;
  netnames: Record<string, { bits: Bit[] }>;
}

const XOR_OF_I0_AND_I1 = '0110011001100110';

function cell(
  type: string,
  inputs: Record<string, Bit>,
  outputs: Record<string, Bit>,
  parameters = {},
): { type: string } & Record<string, unknown> {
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

type Ports = NetlistModule['ports'];

const portsWhere = (ports: Ports, isWanted: (name: string) => boolean): Ports =>
  Object.fromEntries(Object.entries(ports).filter(([name]) => isWanted(name)));

const isClock = (name: string): boolean => name === 'clk' || name === 'm_clk';

/** The core alone, with no port but its clocks: what the cells are counted on. */
export function withoutPorts(core: NetlistModule): NetlistModule {
  return { ...core, ports: portsWhere(core.ports, isClock) };
}

export function wrapped(core: NetlistModule): NetlistModule {
  const nets = Object.values(core.netnames).flatMap(({ bits }) =>
    bits.filter((bit) => typeof bit === 'number'),
  );
  let lastNet = nets.reduce((highest, net) => Math.max(highest, net), 0);
  const cells = { ...core.cells };

  /** Adds the register for the ports on one clock, and returns its two ends. */
  function chainOn(clock: string): Ports {
    const clockOf = (name: string): string =>
      name.startsWith('m_') && 'm_clk' in core.ports ? 'm_clk' : 'clk';
    const ports = portsWhere(core.ports, (name) => !isClock(name) && clockOf(name) === clock);
    const netsOf = (wanted: Direction): Bit[] =>
      Object.values(ports).flatMap(({ direction, bits }) => (direction === wanted ? bits : []));
    const first = ++lastNet;
    let chain: Bit = first;
    const shift = (from: Bit, to: Bit): void => {
      cells[`wrapper_${to}`] = cell('SB_DFF', { C: core.ports[clock].bits[0], D: from }, { Q: to });
      chain = to;
    };
    for (const net of netsOf('input')) shift(chain, net);
    for (const net of netsOf('output')) {
      const mixed = ++lastNet;
      const inputs = { I0: chain, I1: net, I2: '0', I3: '0' };
      const table = { LUT_INIT: XOR_OF_I0_AND_I1 };
      cells[`wrapper_${mixed}`] = cell('SB_LUT4', inputs, { O: mixed }, table);
      shift(mixed, ++lastNet);
    }
    const name = clock.replace('clk', 'wrapper');
    return {
      [`${name}_in`]: { direction: 'input', bits: [first] },
      [`${name}_out`]: { direction: 'output', bits: [chain] },
    };
  }

  const clocks = portsWhere(core.ports, isClock);
  const ends = Object.keys(clocks).map(chainOn);
  return { ...core, cells, ports: Object.assign(clocks, ...ends) };
}
