// The driver's checks must be able to fail: each fault here is planted in a core that only copies.
import { describe, expect, it } from 'vitest';
import { buildSimulator } from '../../sim/build.js';
import { driveFrames } from '../../sim/drive.js';

const FAULTS = {
  'an output follows an input without a clock edge':
    'assign s_axis_tready = !full && (fault != 1 || m_axis_tready);',
  'a stalled output beat changed':
    'always @(posedge clk) if (fault == 2) noise <= !noise; else noise <= 0;',
  'the core hangs': 'assign m_axis_tvalid = full && fault != 3;',
  'm_axis_tkeep has a gap in mid-frame': "assign m_axis_tkeep = fault == 4 ? 2'b01 : keep;",
  'm_axis_tuser is high before the last beat': 'assign m_axis_tuser = fault == 5;',
  'a frame ended before its input did': 'assign m_axis_tlast = last || fault == 6;',
  'a beat came out that no input frame accounts for': 'wire sticks = fault == 7 && last;',
};

// A frame's first byte chooses the fault.
const COPIER = `
module copier (
  input clk, rst, s_axis_tvalid, s_axis_tlast, m_axis_tready,
  input [15:0] s_axis_tdata, input [1:0] s_axis_tkeep,
  output [15:0] m_axis_tdata, output [1:0] m_axis_tkeep,
  output s_axis_tready, m_axis_tvalid, m_axis_tlast, m_axis_tuser
);
  reg [15:0] data; reg [7:0] fault; reg [1:0] keep; reg full, last, noise;
  assign m_axis_tdata = data ^ noise;
  ${Object.values(FAULTS).join('\n')}
  always @(posedge clk) begin
    if (m_axis_tvalid && m_axis_tready && !sticks) full <= 0;
    if (s_axis_tvalid && s_axis_tready) begin
      {data, keep, last, full} <= {s_axis_tdata, s_axis_tkeep, s_axis_tlast, 1'b1};
      if (last) fault <= s_axis_tdata[7:0];
    end
    if (rst) {fault, full, last} <= 1;
  end
endmodule`;

async function copy(fault: number) {
  const simulator = await buildSimulator({ top: 'copier', sources: { 'copier.v': COPIER } });
  const frame = new Uint8Array(41).fill(fault);
  const [output] = await driveFrames(simulator, { inputBytes: 2, outputBytes: 2 }, [frame], {
    outputStall: 0.5,
  });
  return { frame, output };
}

describe('the frame driver', () => {
  it('returns the frame of a sound core', async () => {
    const { frame, output } = await copy(0);
    expect(output.bytes).toEqual(frame);
  });

  it.each(Object.keys(FAULTS).map((rule, index) => [rule, index + 1]))(
    'notices that %s',
    async (rule, fault) => {
      await expect(copy(fault)).rejects.toThrow(rule);
    },
  );
});
