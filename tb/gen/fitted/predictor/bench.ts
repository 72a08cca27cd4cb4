// One side's predictor stage between two stream ports, so that many shapes can be tried cheaply.
import type { Part, Side } from '../../../../gen/design.js';
import { predictorStage } from '../../../../gen/fitted/kinds/bits/predictor/stage.js';
import { renderVerilog } from '../../../../gen/render.js';
import { axisInput, axisOutput } from '../../../../gen/stream/ports.js';
import { bitsToHold } from '../../../../model/arithmetic.js';
import { dataOf, residualOf } from '../../../../model/fitted/kinds/bits/coders/predictor.js';
import type { BitsProfile } from '../../../../model/fitted/kinds/bits/profile.js';
import { severalFrames } from '../../../../sim/subject.js';
import { buildIcarusDevice } from '../../../support/icarus.js';

function render(parts: Part[]): Record<string, string> {
  const files = parts.map(({ module, template, context, parts: inner = [] }) => {
    const names = { name: 'bench', self: `bench_${module}` };
    return {
      ...render(inner),
      [`${names.self}.v`]: renderVerilog(template, { ...context, ...names }),
    };
  });
  return Object.assign({}, ...files);
}

function topModule(side: Side, module: string, bits: number): string {
  const lengthBits = bitsToHold(bits / 8);
  const link = (port: string, label: string) =>
    ['word', 'length', 'last', 'error', 'valid', 'ready'].map(
      (field) => `.${port}_${field}(${label}_${field})`,
    );
  const axis = (port: string) =>
    ['data', 'keep', 'valid', 'ready', 'last'].map(
      (field) => `.${port}_axis_t${field}(${port}_axis_t${field})`,
    );
  return `module bench_${side} (
  input wire clk, rst, s_axis_tvalid, s_axis_tlast, m_axis_tready,
  output wire s_axis_tready, m_axis_tvalid, m_axis_tlast, m_axis_tuser,
  input wire [${bits - 1}:0] s_axis_tdata, input wire [${bits / 8 - 1}:0] s_axis_tkeep,
  output wire [${bits - 1}:0] m_axis_tdata, output wire [${bits / 8 - 1}:0] m_axis_tkeep
);
  wire [${bits - 1}:0] a_word, b_word;
  wire [${lengthBits - 1}:0] a_length, b_length;
  wire a_last, a_error, a_valid, a_ready, b_last, b_error, b_valid, b_ready;
  bench_input u_input (.clk(clk), .rst(rst), ${axis('s')}, ${link('m', 'a')});
  bench_${module} u_stage (.clk(clk), .rst(rst), ${link('s', 'a')}, ${link('m', 'b')});
  bench_output u_output (.clk(clk), .rst(rst), ${link('s', 'b')}, ${axis('m')}, .m_axis_tuser(m_axis_tuser));
endmodule
`;
}

/** As much of a generated core as synthesis and simulation need. */
export function benchCore(profile: BitsProfile, side: Side, bits: number) {
  const stage = predictorStage(profile, side, bits / profile.n)!;
  const bytes = bits / 8;
  const parts = [axisInput('input', bytes, false), stage, axisOutput('output', bytes, 8)];
  const files = { ...render(parts), 'top.v': topModule(side, stage.module, bits) };
  const manifest = {
    name: 'bench',
    options: { profile },
    stream: { [side]: { inputBytes: bytes, outputBytes: bytes, latency: stage.latency + 2 } },
    tops: { [`bench_${side}`]: Object.keys(files) },
  };
  return { files, manifest, stageModule: `bench_${stage.module}` };
}

/** Under four-state logic, which also shows any X that leaves a RAM. */
export async function buildBench(core: ReturnType<typeof benchCore>, side: Side) {
  const { profile } = core.manifest.options;
  const subject = {
    expected: (_: Side, input: Uint8Array, open?: boolean) =>
      open
        ? severalFrames([])
        : { bytes: (side === 'encoder' ? residualOf : dataOf)(profile, input), flagged: false },
    locate: (_: Side, __: Uint8Array, bit: number) => `bit ${bit}`,
  };
  return { ...(await buildIcarusDevice(core, side)), subject };
}
