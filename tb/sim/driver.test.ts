// The driver's checks must be able to fail: each fault here is planted in a core that only copies.
import { describe, expect, it } from 'vitest';
import { buildSimulator } from '../../sim/build.js';
import { compareWithModel } from '../../sim/compare.js';
import { driveFrames } from '../../sim/drive.js';
import { severalFrames } from '../../sim/subject.js';

const FAULTS = {
  'an output follows an input without a clock edge':
    'assign s_axis_tready = !full && (fault != 1 || m_axis_tready) && (awake || hasty);',
  'a stalled output beat changed':
    'always @(posedge clk) if (fault == 2) noise <= !noise; else noise <= 0;',
  'the core hangs': 'assign m_axis_tvalid = full && fault != 3;',
  'm_axis_tkeep has a gap in mid-frame': "assign m_axis_tkeep = fault == 4 ? 2'b01 : keep;",
  'm_axis_tuser is high before the last beat': 'assign m_axis_tuser = fault == 5;',
  'a frame ended before its input did': 'assign m_axis_tlast = last || fault == 6;',
  'a beat came out that no input frame accounts for': 'wire sticks = fault == 7 && last;',
  's_axis_tready is high in reset': 'always @(posedge clk) if (fault == 8) hasty <= 1;',
  'm_axis_tvalid is high in reset': 'wire lingers = fault == 9;',
};

// A frame's first byte chooses the fault.
const COPIER = `
module copier (
  input clk, rst, s_axis_tvalid, s_axis_tlast, m_axis_tready,
  input [15:0] s_axis_tdata, input [1:0] s_axis_tkeep,
  output [15:0] m_axis_tdata, output [1:0] m_axis_tkeep,
  output s_axis_tready, m_axis_tvalid, m_axis_tlast, m_axis_tuser
);
  reg [15:0] data; reg [7:0] fault = 0; reg [1:0] keep; reg full, last, noise, awake, hasty = 0;
  wire cuts = s_axis_tkeep[1]; // a high byte of ff ends an output frame, as a packet's end does
  assign m_axis_tdata = data ^ noise;
  ${Object.values(FAULTS).join('\n')}
  always @(posedge clk) begin
    if (m_axis_tvalid && m_axis_tready && !sticks) full <= 0;
    if (s_axis_tvalid && s_axis_tready && (s_axis_tkeep[0] || s_axis_tlast)) begin
      {data, keep, last, full} <= {s_axis_tdata, s_axis_tkeep, s_axis_tlast || (cuts && s_axis_tdata[15:8] == 8'hff), 1'b1};
      if (last) fault <= s_axis_tdata[7:0];
    end
    awake <= !rst;
    if (rst) {fault, full, last} <= {8'd0, lingers, 1'b1};
  end
endmodule`;

const TOP = { inputBytes: 2, outputBytes: 2 };
const copier = () => buildSimulator({ top: 'copier', sources: { 'copier.v': COPIER } });

async function copy(fault: number) {
  const simulator = await copier();
  const frame = new Uint8Array(41).fill(fault);
  const [output] = await driveFrames(simulator, TOP, [frame], {
    outputStall: 0.5,
    resets: 2,
    resetChance: 0.1,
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

describe('input frames that give several output frames, or none', () => {
  const packet = (mark: number) => Uint8Array.of(0, mark, 0, 0xff);
  const tail = Uint8Array.of(0, 7, 0);
  const given = [[packet(1), packet(2), tail], [packet(3), packet(4)], [packet(5)]];
  const expected = [...given, []].map((frames) =>
    severalFrames(frames.map((bytes) => ({ bytes, flagged: false }))),
  );
  // Only the first has tlast, and the last stops inside a packet.
  const inputs = expected.map(({ bytes }, index) => ({
    bytes: index < given.length ? bytes : Uint8Array.of(0, 6),
    open: index > 0,
  }));
  const compare = async (wanted, traffic = {}) => {
    const device = { simulator: await copier(), top: TOP, subject: { locate: () => 'a bit' } };
    return compareWithModel(device, inputs, traffic, wanted);
  };

  it.each([{}, { inputStall: 0.5, outputStall: 0.5, resets: 9, resetChance: 0.1, resetClocks: 3 }])(
    'come out once each, with %j',
    async (traffic) => {
      const { outputs, mismatch } = await compare(expected, traffic);
      expect(mismatch).toBeUndefined();
      expect(outputs.map(({ input }) => input)).toEqual([0, 0, 0, 1, 1, 2]);
    },
  );

  it.each([
    [[packet(3), packet(9)], /^frame 1, output 1: a bit is 0/],
    [[packet(3), packet(4), packet(5)], /the core hangs/],
    [[packet(3)], /no input frame accounts for/],
  ])('differ from %j', async (frames, message) => {
    const wrong = severalFrames(frames.map((bytes) => ({ bytes, flagged: false })));
    const wanted = expected.map((right, index) => (index === 1 ? wrong : right));
    expect((await compare(wanted)).mismatch).toMatch(message);
  });
});
