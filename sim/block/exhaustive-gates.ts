// Turns Verilog into the gate program that harness/gates.h runs.
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { cached, writeFiles } from '../../tools/folders.js';
import { askTool, runTool } from '../../tools/run.js';

/** In Yosys's JSON, a net's number or a constant. */
type Net = number | '0' | '1';

interface Module {
  ports: Record<string, { direction: string; bits: Net[] }>;
  cells: Record<string, { type: string; connections: Record<string, Net[]> }>;
}

/** Every gate as (select ? high : low) ^ flip, so that the simulator's loop has no branch. */
const OPERANDS: Record<string, string> = {
  $_BUF_: 'A100',
  $_NOT_: 'A010',
  $_AND_: 'AB00',
  $_NAND_: 'AB01',
  $_OR_: 'A1B0',
  $_NOR_: 'A1B1',
  $_XOR_: 'A10B',
  $_XNOR_: 'A01B',
  $_ANDNOT_: 'B0A0',
  $_ORNOT_: 'BA10',
  $_MUX_: 'SBA0',
};
const FLIP_FLOP = '$_DFF_P_';
/** A gate that follows its operands too closely makes the processor wait for them. */
const GATES_APART = 32;

async function mapToGates(top: string, sources: Record<string, string>): Promise<Module> {
  const script = [
    `read_verilog ${Object.keys(sources).join(' ')}`,
    `synth -flatten -top ${top}`,
    'dffunmap; setundef -undriven -zero; opt_clean -purge; write_json gates.json',
  ].join('; ');
  const inputs = [await askTool('yosys', '-V'), sources, script];
  const entry = await cached('gates', inputs, async (folder) => {
    await writeFiles(folder, sources);
    await runTool('yosys', ['-q', '-p', script], folder);
    for (const file of Object.keys(sources)) await rm(join(folder, file));
  });
  const text = await readFile(join(entry, 'gates.json'), 'utf8');
  return (JSON.parse(text) as { modules: Record<string, Module> }).modules[top];
}

/** The gates that `roots` depend on, each as its output and operands, after those that feed it. */
function orderedGates({ cells }: Module, roots: Net[]): Net[][] {
  const waiting = new Map<Net, Net[]>();
  for (const { type, connections } of Object.values(cells)) {
    if (type === FLIP_FLOP) continue;
    if (!(type in OPERANDS)) throw new Error(`the gate simulator has no ${type}`);
    const operands = [...OPERANDS[type]].map((pin) => connections[pin]?.[0] ?? pin);
    waiting.set(connections.Y[0], operands);
  }
  const gates: Net[][] = [];
  const ranks = new Map<Net, number>();
  const rank = (net: Net): number => ranks.get(net) ?? 0;
  const visit = (net: Net): void => {
    const operands = waiting.get(net);
    if (!operands) return;
    waiting.delete(net);
    operands.forEach(visit);
    ranks.set(net, Math.max(gates.length, ...operands.map((net) => rank(net) + GATES_APART)));
    gates.push([net, ...operands]);
  };
  roots.forEach(visit);
  return gates.sort(([a], [b]) => rank(a) - rank(b));
}

/** Gives each net a slot. A gate's slot is used again after its last reader, to stay in the cache. */
function assignSlots(sources: Net[], gates: Net[][], roots: Net[]): Map<Net, number> {
  const slots = new Map(sources.map((net, slot) => [net, slot]));
  const lastReader = new Map(gates.flatMap((gate, index) => gate.map((net) => [net, index])));
  for (const net of [...sources, ...roots]) lastReader.delete(net);
  const free: number[] = [];
  let count = sources.length;
  gates.forEach(([output, ...operands], index) => {
    for (const net of new Set(operands)) {
      if (lastReader.get(net) === index) free.push(slots.get(net) as number);
    }
    slots.set(output, free.pop() ?? count++);
  });
  return slots;
}

/** The program for a design with one clock, as text. */
export async function gateProgram(top: string, sources: Record<string, string>): Promise<string> {
  const module = await mapToGates(top, sources);
  const ports = Object.entries(module.ports);
  const portNets = (wanted: string): Net[] =>
    ports.flatMap(([, { direction, bits }]) => (direction === wanted ? bits : []));
  const flipFlops = Object.values(module.cells)
    .filter(({ type }) => type === FLIP_FLOP)
    .map(({ connections }) => ({ d: connections.D[0], q: connections.Q[0] }));
  const roots = [...portNets('output'), ...flipFlops.map(({ d }) => d)];
  const gates = orderedGates(module, roots);
  const given: Net[] = ['0', '1', ...flipFlops.map(({ q }) => q), ...portNets('input')];
  const slots = assignSlots(given, gates, roots);
  const list = (nets: Net[]): string =>
    [nets.length, ...nets.map((net) => slots.get(net))].join(' ');
  return [
    Math.max(...new Set(slots.values())) + 1,
    list(flipFlops.map(({ d }) => d)),
    list(gates.flat()),
    ...ports.map(([name, { bits }]) => `${name} ${list(bits)}`),
  ].join('\n');
}
