// Joins stages into a top module. The macro `pipeline` in macros.njk writes the wires and instances.
import { sum } from '../../model/arithmetic.js';
import type { Stage, StreamCore } from '../design.js';
import { concat } from '../spell.js';

/** One signal between two stages. */
export interface Field {
  name: string;
  /** Left out for a flag, which has no range. */
  bits?: number;
  /** What the stage calls it. Fields that share a port are joined, the first on top. */
  port: string;
}

/** One end of a stage. */
export interface Ports {
  fields: Field[];
  /** They are the top module's own ports, of the same names. */
  isOuter?: boolean;
  /** For a port that needs more than that: its expression, from the wires of its fields. */
  spelt?: Record<string, (...wires: string[]) => string>;
}

export interface PipeStage extends Stage {
  takes: Ports;
  gives: Ports;
  /** Fields that go on past it to the next stage, whether it reads them or not. */
  passes?: string[];
  /** Its clock and reset ports, if they are not `clk` and `rst`. */
  clocking?: string[];
  parameters?: Record<string, number>;
  /** Further ports, each with the expression that it is connected to. */
  also?: Record<string, string>;
  /** Further outputs, which any stage may read by `wireOf`. */
  tells?: PortLayout;
}

/** Fields by name: each a width, or 'flag'. */
export type PortLayout = Record<string, number | 'flag'>;

export const HANDSHAKE = { valid: 'flag', ready: 'flag' } as const;

/** For `portsOf`: these fields all go by one port. */
export function sharing(port: string, names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, port]));
}

/** The ports `prefix` + name, but for those that `renamed` names otherwise. */
export function portsOf(
  prefix: string,
  layout: PortLayout,
  renamed: Record<string, string> = {},
): Ports {
  return {
    fields: Object.entries(layout).map(([name, bits]) => ({
      name,
      bits: bits === 'flag' ? undefined : bits,
      port: renamed[name] ?? prefix + name,
    })),
  };
}

/** The wire that carries a field of what this stage gives. */
export const wireOf = ({ module }: PipeStage, field: string): string => `${module}_${field}`;

/** The fields between two stages, each with its wire. */
type Link = (Field & { wire: string })[];

function linkAfter(stage: PipeStage, before: Link): Link {
  return [
    ...stage.gives.fields.map((field) => ({ ...field, wire: wireOf(stage, field.name) })),
    ...before.filter(({ name }) => stage.passes?.includes(name)),
  ];
}

function requireMatch(from: PipeStage, link: Link, to: PipeStage): void {
  const width = (field?: Field): string =>
    !field ? 'none' : field.bits === undefined ? 'a flag' : `${field.bits} bits`;
  const unpassed = link.filter(({ name }) => !to.passes?.includes(name));
  for (const { name } of [...unpassed, ...to.takes.fields]) {
    const [given, taken] = [link, to.takes.fields].map((fields) =>
      width(fields.find((field) => field.name === name)),
    );
    if (given !== taken) {
      throw new Error(
        `cannot join ${from.module} to ${to.module}: of the field ${name}, one gives ${given} and the other takes ${taken}`,
      );
    }
  }
}

interface Connection {
  port: string;
  signal: string;
}

const joined = (wires: string[]): string => (wires.length > 1 ? concat(wires) : wires[0]);

function connections({ fields, isOuter, spelt = {} }: Ports, link: Link): Connection[] {
  return [...new Set(fields.map(({ port }) => port))].map((port) => {
    const wires = fields
      .filter((field) => field.port === port)
      .flatMap(({ name }) => link.filter((field) => field.name === name).map(({ wire }) => wire));
    return { port, signal: isOuter ? port : (spelt[port]?.(...wires) ?? joined(wires)) };
  });
}

interface StepView {
  module: string;
  /** The wires that it gives; the first step has all that are told too. */
  buses: { name: string; bits: number }[];
  flags: string[];
  /** As an instance spells them, with a space after. */
  parameters: string;
  connections: Connection[];
}

export interface Pipeline extends StreamCore {
  steps: StepView[];
}

/** Lint tools pass over a wire with this in its name. */
const UNUSED = 'unused_';

/** What a stage tells, with the name of each wire as its `name`. */
function toldFields(teller: PipeStage, stages: PipeStage[]): Field[] {
  const read = stages.flatMap(({ also = {} }) =>
    Object.values(also).flatMap((text) => text.split(/\W+/)),
  );
  return portsOf('', teller.tells ?? {}).fields.map((field) => {
    const wire = wireOf(teller, field.name);
    return { ...field, name: read.includes(wire) ? wire : UNUSED + wire };
  });
}

function stepView(stage: PipeStage, link: Link, stages: PipeStage[]): StepView {
  const { module, takes, gives, also = {}, clocking = ['clk', 'rst'], parameters = {} } = stage;
  const given = linkAfter(stage, []);
  const wires = [
    ...(stage === stages[0] ? stages.flatMap((teller) => toldFields(teller, stages)) : []),
    ...(gives.isOuter ? [] : given).map(({ wire, bits }) => ({ name: wire, bits })),
  ];
  const clocks = Object.fromEntries(clocking.map((port) => [port, port]));
  const settings = Object.entries(parameters).map(([name, value]) => `.${name}(${value})`);
  return {
    module,
    buses: wires.flatMap(({ name, bits }) => (bits ? [{ name, bits }] : [])),
    flags: wires.filter(({ bits }) => !bits).map(({ name }) => name),
    parameters: settings.length > 0 ? `#(${settings.join(', ')}) ` : '',
    connections: [
      ...Object.entries({ ...clocks, ...also }).map(([port, signal]) => ({ port, signal })),
      ...toldFields(stage, stages).map(({ port, name }) => ({ port, signal: name })),
      ...connections(takes, link),
      ...connections(gives, given),
    ],
  };
}

/** `path` lists the stages that a frame passes, with `false` or nothing for one that is left out. */
export function pipeline(path: (PipeStage | false | undefined)[]): Pipeline {
  const stages = path.filter((stage) => !!stage);
  let link: Link = [];
  const steps = stages.map((stage, at) => {
    if (at > 0) requireMatch(stages[at - 1], link, stage);
    const step = stepView(stage, link, stages);
    link = linkAfter(stage, link);
    return step;
  });
  return { parts: stages, latency: sum(stages.map(({ latency }) => latency)), steps };
}
