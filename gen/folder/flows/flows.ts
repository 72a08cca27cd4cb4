// The files through which other tools take a core up: FuseSoC's, a bench, and the wrappers asked for.
import { type Design, SIDES } from '../../design.js';
import { renderText } from '../../render.js';
import type { Wrapper } from '../../wrappers.js';
import { benchFile, benchText } from './bench.js';
import { describeTop } from './top-ports.js';
import { type Named, wrapperFile, wrapperText } from './wrappers.js';

interface FlowCore extends Named, Pick<Design, 'options' | 'stream'> {
  tops: Record<string, string[]>;
}

interface FusesocView extends Named, Pick<FlowCore, 'tops'> {
  sources: string[];
  bench: string | false;
  vhdl: string | false;
  constraints: string | false;
}

const FRAMEWORKS: Record<Wrapper, string> = { litex: 'LiteX', amaranth: 'Amaranth', vhdl: 'VHDL' };

/** Rows for the data sheet's table. */
export function flowFacts({ name, options, stream }: FlowCore): Design['facts'] {
  const row = (label: string, file: string): [string, string] => [label, `\`${file}\``];
  return [
    ...(stream ? [row('test bench', benchFile(name))] : []),
    ...(options.wrap ?? []).map((each) => row(`for ${FRAMEWORKS[each]}`, wrapperFile(name, each))),
  ];
}

export function flowFiles(core: FlowCore, verilog: Record<string, string>): Record<string, string> {
  const { name, stream, options } = core;
  const { wrap = [] } = options;
  const view: FusesocView = {
    ...core,
    sources: [...new Set(Object.values(core.tops).flat())],
    bench: stream !== undefined && benchFile(name),
    vhdl: wrap.includes('vhdl') && wrapperFile(name, 'vhdl'),
    constraints: !!stream?.encoder.twoClocks && `${name}.sdc`,
  };
  const files = { [`${name}.core`]: renderText('folder/flows/fusesoc.core', view) };
  if (!stream) return files;
  const tops = SIDES.map((side) => {
    const module = `${name}_${side}`;
    return describeTop(side, module, verilog[`${module}.v`], core.tops[module]);
  });
  files[benchFile(name)] = benchText(core, tops, stream);
  for (const wrapper of wrap) files[wrapperFile(name, wrapper)] = wrapperText(wrapper, core, tops);
  return files;
}
