// Joins stages into a top module. The macro `pipeline` in macros.njk writes the wires and instances.
import { sum } from '../../model/arithmetic.js';
import type { Stage, StreamCore } from '../design.js';

/** One signal between two stages. */
export interface Field {
  name: string;
  /** Left out for a flag, which has no range. */
  bits?: number;
  /** What the stage calls it. */
  port: string;
}

/** One end of a stage. */
export interface Ports {
  fields: Field[];
  /** They are the top module's own ports, of the same names. */
  isOuter?: boolean;
}

export interface PipeStage extends Stage {
  takes: Ports;
  gives: Ports;
  /** Further ports, each with the expression that it is connected to. */
  also?: Record<string, string>;
  /** Further outputs, which any stage may read by `wireOf`. */
  tells?: PortLayout;
}

/** Fields by name: each a width, or 'flag'. */
export type PortLayout = Record<string, number | 'flag'>;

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

function requireMatch(from: PipeStage, to: PipeStage): void {
  const width = (field?: Field): string =>
    !field ? 'none' : field.bits === undefined ? 'a flag' : `${field.bits} bits`;
  for (const { name } of [...from.gives.fields, ...to.takes.fields]) {
    const [given, taken] = [from.gives, to.takes].map(({ fields }) =>
      width(fields.find((field) => field.name === name)),
    );
    if (given !== taken) {
      throw new Error(
        `cannot join ${from.module} to ${to.module}: of the field ${name}, one gives ${given} and the other takes ${taken}`,
      );
    }
  }
}

interface StepView {
  module: string;
  /** The wires that it gives; the first step has all that are told too. */
  buses: { name: string; bits: number }[];
  flags: string[];
  connections: { port: string; signal: string }[];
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

function stepView(stage: PipeStage, at: number, stages: PipeStage[]): StepView {
  const { module, takes, gives, also = {} } = stage;
  const wires = [
    ...(at === 0 ? stages.flatMap((teller) => toldFields(teller, stages)) : []),
    ...(gives.isOuter ? [] : gives.fields).map(({ name, bits }) => ({
      name: wireOf(stage, name),
      bits,
    })),
  ];
  const connect = ({ fields, isOuter }: Ports, driver = stage): StepView['connections'] =>
    fields.map(({ name, port }) => ({ port, signal: isOuter ? port : wireOf(driver, name) }));
  return {
    module,
    buses: wires.flatMap(({ name, bits }) => (bits ? [{ name, bits }] : [])),
    flags: wires.filter(({ bits }) => !bits).map(({ name }) => name),
    connections: [
      ...Object.entries({ clk: 'clk', rst: 'rst', ...also }).map(([port, signal]) => ({
        port,
        signal,
      })),
      ...toldFields(stage, stages).map(({ port, name }) => ({ port, signal: name })),
      ...connect(takes, stages[at - 1]),
      ...connect(gives),
    ],
  };
}

/** `path` lists the stages that a frame passes, with `false` or nothing for one that is left out. */
export function pipeline(path: (PipeStage | false | undefined)[]): Pipeline {
  const stages = path.filter((stage) => !!stage);
  stages.slice(1).forEach((stage, at) => requireMatch(stages[at], stage));
  return {
    parts: stages,
    latency: sum(stages.map(({ latency }) => latency)),
    steps: stages.map(stepView),
  };
}
