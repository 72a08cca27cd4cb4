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
  /** The wires that it gives. */
  buses: { name: string; bits: number }[];
  flags: string[];
  connections: { port: string; signal: string }[];
}

export interface Pipeline extends StreamCore {
  steps: StepView[];
}

function stepView(stage: PipeStage, before?: PipeStage): StepView {
  const { module, takes, gives, also = {} } = stage;
  const wires = gives.isOuter ? [] : gives.fields;
  const connect = ({ fields, isOuter }: Ports, driver = stage): StepView['connections'] =>
    fields.map(({ name, port }) => ({ port, signal: isOuter ? port : wireOf(driver, name) }));
  return {
    module,
    buses: wires.flatMap(({ name, bits }) => (bits ? [{ name: wireOf(stage, name), bits }] : [])),
    flags: wires.filter(({ bits }) => !bits).map(({ name }) => wireOf(stage, name)),
    connections: [
      ...Object.entries({ clk: 'clk', rst: 'rst', ...also }).map(([port, signal]) => ({
        port,
        signal,
      })),
      ...connect(takes, before),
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
    steps: stages.map((stage, at) => stepView(stage, stages[at - 1])),
  };
}
