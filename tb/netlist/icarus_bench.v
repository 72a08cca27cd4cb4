// A core under Icarus, for the frame driver: one line of inputs in, one line of outputs out.
// Whatever AXI4-Stream leaves undefined on the input is X, and nothing defined on the output may be.
`timescale 1ns / 1ps
module icarus_bench;

  parameter IN = 1, OUT = 1; // bytes
  parameter OUT_USER = 1; // bits
  localparam STDIN = 32'h8000_0000, STDERR = 32'h8000_0002;

  reg clk = 0, m_clk = 0, rst, m_rst, s_tvalid, s_tlast, s_tuser, m_tready;
  reg [IN-1:0] s_tkeep;
  reg [8*IN-1:0] s_tdata;
  wire s_tready, m_tvalid, m_tlast, overflow;
  wire [OUT_USER-1:0] m_tuser;
  wire [OUT-1:0] m_tkeep;
  wire [8*OUT-1:0] m_tdata;

  `CORE core (
    .clk(clk), .rst(rst),
    .s_axis_tdata(s_tdata), .s_axis_tkeep(s_tkeep), .s_axis_tvalid(s_tvalid),
    .s_axis_tready(s_tready), .s_axis_tlast(s_tlast),
`ifdef TWO_CLOCKS
    .m_clk(m_clk), .m_rst(m_rst),
`endif
`ifdef OVERFLOW
    .overflow(overflow),
`endif
`ifdef IN_USER
    .s_axis_tuser(s_tuser),
`endif
    .m_axis_tdata(m_tdata), .m_axis_tkeep(m_tkeep), .m_axis_tvalid(m_tvalid),
    .m_axis_tready(m_tready), .m_axis_tlast(m_tlast), .m_axis_tuser(m_tuser)
  );

`ifndef OVERFLOW
  assign overflow = 0;
`endif

  reg level, m_level, last, user, was_reset = 0, m_was_reset = 0;
  reg [IN-1:0] keep;
  reg [8*IN-1:0] data;
  reg [8*OUT-1:0] kept;
  integer lane;

  task refuse_x(input parity, input [8*40-1:0] signal);
    if (parity === 1'bx) begin
      $fdisplay(STDERR, "X on %0s", signal);
      $finish;
    end
  endtask

  initial while ($fscanf(STDIN, "%h %h %h %h %h %h %h %h %h %h",
                         level, rst, m_level, m_rst, s_tvalid, m_tready, last, user, keep, data) == 10) begin
`ifndef TWO_CLOCKS
    {m_level, m_rst} = {level, rst};
`endif
    for (lane = 0; lane < IN; lane = lane + 1) if (!s_tvalid || !keep[lane]) data[8*lane +: 8] = 8'bx;
    {s_tdata, s_tkeep, s_tlast, s_tuser} = {data, s_tvalid ? {keep, last, user} : {(IN + 2){1'bx}}};
    #5 {clk, m_clk} = {level, m_level};
    #5 was_reset = was_reset || (clk && rst);
    m_was_reset = m_was_reset || (m_clk && m_rst);

    for (lane = 0; lane < OUT; lane = lane + 1) kept[8*lane +: 8] = m_tkeep[lane] ? m_tdata[8*lane +: 8] : 8'd0;
    if (was_reset) refuse_x(^{s_tready, overflow}, "s_axis_tready or overflow");
    if (m_was_reset) refuse_x(^m_tvalid, "m_axis_tvalid");
    if (m_was_reset && m_tvalid) begin
      refuse_x(^{m_tlast, m_tuser, m_tkeep}, "m_axis_tlast, tuser or tkeep");
      refuse_x(^kept, "a kept lane of m_axis_tdata");
    end
    $display("%h %h %h %h %h %h %h", overflow, s_tready, m_tvalid, m_tlast, m_tuser, m_tkeep, kept);
    $fflush;
  end

endmodule
