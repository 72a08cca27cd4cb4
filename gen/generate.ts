import { formatProfile } from '../model/schemes/saved-profile.js';
import { binomialDesign } from './binomial/design.js';
import { cDecoder } from './fitted/c-decoder.js';
import { coreArguments } from './command.js';
import { delimiterDesign } from './delimiter/design.js';
import { type Design, type Part, type Side, SIDES } from './design.js';
import { fittedDesign } from './fitted/design.js';
import { datasheet } from './folder/datasheet.js';
import { flowFacts, flowFiles } from './folder/flows/flows.js';
import { type Hashes, sealed } from './folder/hashes.js';
import { checkName, nameWarnings } from './name.js';
import {
  type CoreOptions,
  fittedScheme,
  refuseFifoOptions,
  refuseOptions,
  refuseVideoOptions,
} from './options.js';
import { renderModule, renderText } from './render.js';
import { crossingConstraints } from './stream/fifo/constraints.js';
import { checkWrappers } from './wrappers.js';

/** The content of NAME.manifest.json. */
export interface Manifest
  extends Hashes, Pick<Design, 'title' | 'options' | 'stream' | 'block' | 'peakBytesPerClock'> {
  format: 'binomix-manifest';
  version: 1;
  name: string;
  /** Run in the generated folder, this writes the same bytes again. */
  command: string;
  /** For each top module, the Verilog files that it needs. */
  tops: Record<string, string[]>;
}

export interface GeneratedCore {
  manifest: Manifest;
  /** Every file of the generated folder, by name. */
  files: Record<string, string>;
  warnings: string[];
}

const NEEDS_STREAMS = 'is for stream cores, and methods b and e have none';

/** The options of the stream ports, which every family has. They are listed only where set. */
function portOptions({ resetLow, anyKeep }: CoreOptions, design: Design): CoreOptions {
  const set = { ...(resetLow && { resetLow: true }), ...(anyKeep && { anyKeep: true }) };
  if (!design.stream) {
    refuseOptions(set, ['resetLow', 'anyKeep'], NEEDS_STREAMS);
  }
  return set;
}

function wrapOption({ wrap = [] }: CoreOptions, design: Design): CoreOptions {
  const set = checkWrappers(wrap).length > 0 ? { wrap: checkWrappers(wrap) } : {};
  if (!design.stream) refuseOptions(set, ['wrap'], NEEDS_STREAMS);
  return set;
}

function withInnerParts(parts: Part[]): Part[] {
  return parts.flatMap((part) => [part, ...withInnerParts(part.parts ?? [])]);
}

/** Renders each top module and whatever it instantiates, so that unused parts are left out. */
function renderModules(
  design: Design,
  { name, resetLow = false }: CoreOptions & { name: string },
  command: string,
): Pick<Manifest, 'tops'> & Pick<GeneratedCore, 'files'> {
  const files: Record<string, string> = {};
  const tops = [
    ...(design.stream ? SIDES : []),
    ...(design.block ? SIDES.map((side) => `block_${side}`) : []),
  ];
  const parts = withInnerParts(design.parts);
  const moduleOf = (module: string, self: string): ReturnType<typeof renderModule> => {
    const renderings = [...new Set(parts.filter((part) => part.module === module))].map((part) =>
      renderModule(part.template, { ...part.context, name, resetLow, self }),
    );
    // Two sides that chose one name for different modules would both get the first.
    const { size } = new Set(renderings.map(({ text }) => text));
    if (size !== 1) throw new Error(`the design has ${size} parts named ${module}`);
    return renderings[0];
  };
  const needs = new Map<string, string[]>();
  const filesOf = (module: string): string[] => {
    const known = needs.get(module);
    if (known) return known;
    const self = `${name}_${module}`;
    const { text: body, children } = moduleOf(module, self);
    files[`${self}.v`] = renderText('folder/module.v', {
      command,
      isTop: tops.includes(module),
      body,
    });
    const all = [...new Set([...children.flatMap(filesOf), `${self}.v`])];
    needs.set(module, all);
    return all;
  };
  return { tops: Object.fromEntries(tops.map((top) => [`${name}_${top}`, filesOf(top)])), files };
}

function designOf(options: CoreOptions): Design {
  if (options.profile?.version !== 2) {
    refuseFifoOptions(options);
    refuseVideoOptions(options);
  }
  if (options.code !== undefined) return delimiterDesign(options);
  const fitted = fittedScheme(options);
  return fitted ? fittedDesign(fitted, options) : binomialDesign(options);
}

/** Generates a core's whole folder. Equal options give equal bytes. */
export function generate(given: CoreOptions = {}): GeneratedCore {
  const design = designOf(given);
  const name = checkName(given.name ?? design.defaultName);
  const options = {
    ...design.options,
    ...portOptions(given, design),
    ...wrapOption(given, design),
    name,
  };
  const profileFile = `${name}.profile.json`;
  const command = ['binomix gen', ...coreArguments(options, profileFile), '-o .'].join(' ');
  const { tops, files } = renderModules(design, options, command);
  const { title, stream, block, peakBytesPerClock, facts, warnings } = design;
  const manifest: Omit<Manifest, keyof Hashes> = {
    format: 'binomix-manifest',
    version: 1,
    name,
    title,
    command,
    options,
    stream,
    block,
    peakBytesPerClock,
    tops,
  };
  const sources = [...new Set(Object.values(tops).flat())];
  files[`${name}.f`] = sources.map((file) => `${file}\n`).join('');
  files[`${name}.md`] = datasheet({ ...manifest, facts: [...facts, ...flowFacts(manifest)] });
  Object.assign(files, flowFiles(manifest, files));
  if (options.profile) files[profileFile] = formatProfile(options.profile);
  const fitted = fittedScheme(options);
  if (stream?.encoder.twoClocks) files[`${name}.sdc`] = crossingConstraints(manifest);
  if (fitted) Object.assign(files, cDecoder(fitted, name, command));
  return {
    ...sealed(manifest, files),
    warnings: [...warnings, ...nameWarnings(name)],
  };
}

/** The module that stands for one side of a core: the stream core, or the block core of b and e. */
export function mainTop({ name, stream }: Manifest, side: Side): string {
  return stream ? `${name}_${side}` : `${name}_block_${side}`;
}

/** The Verilog files that a top module needs, by name. */
export function sourcesOf(core: GeneratedCore, top: string): Record<string, string> {
  return Object.fromEntries(core.manifest.tops[top].map((file) => [file, core.files[file]]));
}
