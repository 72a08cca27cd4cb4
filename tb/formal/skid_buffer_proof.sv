// The skid buffer passes each beat on once and unchanged. To the monitor, a beat is a frame.
module skid_buffer_proof #(
  parameter WIDTH = 1
) (
  input wire clk,
  input wire rst,
  input wire [WIDTH-1:0] s_data,
  input wire s_valid,
  input wire m_ready
);

  wire [WIDTH-1:0] m_data;
  wire s_ready, m_valid;

  dut_skid_buffer #(.WIDTH(WIDTH)) dut (.*);

  stall_rule #(WIDTH) sink (clk, rst, m_valid, m_ready, m_data);

  frame_monitor #(.IN(WIDTH), .OUT(WIDTH), .PATIENCE(1)) monitor (
    .s_bits(s_data), .s_count(WIDTH[5:0]), .s_last(1'b1),
    .m_bits(m_data), .m_count(WIDTH[5:0]), .m_last(1'b1),
    .entering(), .leaving(), .closed(), .held(), .*
  );

  // It costs no rate: the input waits only after the output has, or after a reset.
  reg output_was_free = 0;
  always @(posedge clk) output_was_free <= !rst && (m_ready || !m_valid);

  reg was_reset = 0;
  always @(posedge clk) was_reset <= rst;
  always @* if (was_reset) assert (!s_ready);

  always @* if (!rst) begin
    if (output_was_free) assert (s_ready);
    cover (s_valid && !s_ready);
  end

endmodule
